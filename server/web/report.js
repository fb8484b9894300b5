// An answer in figures, and as text.
import { byId, find, make } from './dom.js';
import { formatJson } from './json.js';

const MOST_TEXT = 100000;

/** @param {(unknown[] | undefined)[]} lists */
const count = (...lists) => lists.reduce((sum, list) => sum + (list?.length ?? 0), 0).toLocaleString('en');

/** @param {number | undefined} x */
const brief = (x) => (x === undefined ? '' : x !== 0 && x < 1e-4 ? x.toExponential(2) : String(Number(x.toPrecision(3))));

/** @param {import('./service.js').Result} result */
function figuresOf({ answer }) {
  const { curves = [], mesh } = answer;
  const counts = {
    Curves: curves.length > 1 ? count(curves) : '0',
    Vertices: count(mesh?.vertices, curves.flatMap((c) => c.polyline ?? [])),
    Triangles: count(mesh?.triangles),
    Patches: count(answer.patches),
    Arcs: count(curves.flatMap((c) => c.arcs ?? [])),
    Segments: count(curves.flatMap((c) => c.segments ?? [])),
    Joints: count(answer.joints),
    Samples: count(answer.samples, answer.times),
    Warnings: count(answer.warnings),
  };
  return Object.entries({
    ...Object.fromEntries(Object.entries(counts).filter(([, n]) => n !== '0')),
    max_error: brief(answer.max_error),
    max_error_deg: brief(answer.max_error_deg),
    cut_length: brief(answer.cut_length),
    travel_length: brief(answer.travel_length),
    seconds: brief(answer.seconds),
    Conic: curves.length === 1 ? (curves[0].conic?.kind ?? '') : '',
    'Degree of the transition': brief(answer.transition?.degree),
  }).filter(([, value]) => value);
}

/** @param {import('./service.js').Result} [result] None clears the report. */
export function report(result) {
  const figures = result ? figuresOf(result) : [];
  byId('figures').replaceChildren(...figures.map(([name, value]) => make('div', {}, make('dt', {}, name), make('dd', {}, value))));
  const section = find('answer-section', HTMLDetailsElement);
  const write = () => {
    const text = section.open && result ? formatJson(result.batch ?? result.answer) : '';
    byId('answer').textContent = text.length > MOST_TEXT ? `${text.slice(0, MOST_TEXT)}\n… Download the JSON for the rest.` : text;
  };
  section.ontoggle = write;
  write();
}
