// The exports that suit an answer, and saving one as a file.
import { find, make } from './dom.js';
import { post } from './service.js';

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

// A toolpath's request has its own units and feed.
let isToolpath = false;

function showOptions() {
  units.hidden = isToolpath || (menu.value !== 'gcode' && menu.value !== 'dxf');
  feed.hidden = isToolpath || menu.value !== 'gcode';
}
menu.onchange = showOptions;

/** @param {import('./service.js').Answer} answer */
export function offerFormats(answer) {
  const formats = formatsOf(answer);
  isToolpath = 'cut_length' in answer;
  if (formats.join() !== [...menu.options].map((option) => option.value).join()) {
    menu.replaceChildren(...formats.map((format) => new Option(TITLES[format], format)));
  }
  showOptions();
}

/** Returns the problem, if the service refuses. @param {string} path @param {string} text @param {string} name */
export async function download(path, text, name) {
  const format = menu.value || 'json';
  const query = new URLSearchParams({ format });
  if (!units.hidden) query.set('units', units.value);
  if (!feed.hidden && feed.value) query.set('feed', feed.value);
  const { blob, problem } = await post(`${path}?${query}`, text);
  if (!blob) return problem;
  const href = URL.createObjectURL(blob);
  make('a', { href, download: `${name}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  return undefined;
}
