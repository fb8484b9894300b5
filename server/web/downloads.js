// The exports that suit an answer, and saving one as a file.
import { find, make } from './dom.js';
import { parseObject } from './json.js';
import { submit } from './service.js';

const TITLES = {
  svg: 'SVG picture',
  dxf: 'DXF drawing',
  gcode: 'G-code',
  glb: 'glTF binary',
  step: 'STEP, for CAD programs',
  obj: 'Wavefront OBJ',
  stl: 'STL mesh',
  csv: 'CSV table',
  tum: 'TUM trajectory',
  f32: '32-bit floats',
  f64: '64-bit floats',
  json: 'JSON',
};

const menu = find('format', HTMLSelectElement);
const units = find('units', HTMLSelectElement);
const feed = find('feed', HTMLInputElement);

/** @param {import('./service.js').Answer} answer @returns {(keyof typeof TITLES)[]} */
function formatsOf({ curves, patches, mesh, times, positions }) {
  if (patches || mesh) return ['step', 'glb', 'obj', 'stl', 'json'];
  if (positions) return ['glb', 'csv', 'tum', 'json'];
  if (times) return ['glb', 'csv', 'f32', 'f64', 'json'];
  if (!curves) return ['json'];
  const dimension = (curves[0]?.polyline ?? curves[0]?.segments?.[0]?.points)?.[0]?.length ?? 2;
  if (dimension > 3) return ['csv', 'f32', 'f64', 'json'];
  return [...(dimension === 2 ? /** @type {const} */ (['svg']) : []), 'dxf', 'gcode', 'step', 'glb', 'obj', 'csv', 'f32', 'f64', 'json'];
}

// A toolpath's request has its own units and feed, and any other may have its own units.
let [isToolpath, hasUnits] = [false, false];

function showOptions() {
  units.hidden = isToolpath || hasUnits || (menu.value !== 'gcode' && menu.value !== 'dxf');
  feed.hidden = isToolpath || menu.value !== 'gcode';
}
menu.onchange = showOptions;

/** @param {import('./service.js').Answer} answer @param {string} text The request. */
export function offerFormats(answer, text) {
  const formats = formatsOf(text.trimStart().startsWith('[') ? {} : answer); // a batch has JSON alone
  [isToolpath, hasUnits] = ['cut_length' in answer, 'units' in parseObject(text)];
  if (formats.join() !== [...menu.options].map((option) => option.value).join()) {
    menu.replaceChildren(...formats.map((format) => new Option(TITLES[format], format)));
  }
  showOptions();
}

/** The query and the file's name, for the export that is chosen. @param {string} stem */
export function chosenExport(stem) {
  const format = menu.value || 'json';
  const options = { format, ...(!units.hidden && { units: units.value }), ...(!feed.hidden && feed.value && { feed: feed.value }) };
  return { options, name: `${stem}.${format}` };
}

/** Returns the problem, if the service refuses. @param {import('./service.js').Draft} draft @param {ReturnType<typeof chosenExport>} saved */
export async function download(draft, { options, name }) {
  const { blob, problem } = await submit(draft, options);
  if (!blob) return problem;
  const href = URL.createObjectURL(blob);
  make('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  return undefined;
}
