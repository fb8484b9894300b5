// A file as the request's body. The editor then holds the other fields, which go in the query.
import { parseObject } from './json.js';
import { READ_OPTIONS, post } from './service.js';

/**
 * @typedef {'drawing' | 'points' | 'points in space' | 'trajectory'} Kind
 * @typedef {{ file: File, kind: Kind }} Attachment
 */

const POINTS = /** @type {const} */ (['points', 'points in space']);
const CURVES = /** @type {const} */ (['drawing', ...POINTS]);
const SPHERE = { type: 'sphere', radius: 1 };

/**
 * The methods that a file suits, each with the fields that it starts from. The first for a kind is its usual one.
 * @type {Record<string, [readonly Kind[], object] | undefined>}
 */
const USES = {
  'render-fewest': [CURVES, {}],
  'render-length': [CURVES, { spacing: 'length', steps: 24 }],
  'biarc-fit': [CURVES, { method: 'fit' }],
  'biarc-toolpath': [CURVES, { method: 'toolpath' }],
  'biarc-interpolate': [POINTS, { method: 'interpolate' }],
  'biarc-single_conic': [['points in space'], { method: 'single_conic', surface: SPHERE }],
  'biarc-surface_spline': [['points in space'], { method: 'surface_spline', surface: SPHERE }],
  'join-chain': [CURVES, { method: 'chain' }],
  'join-fillet': [CURVES, { method: 'fillet', radius: 1 }],
  'join-inspect': [CURVES, { method: 'inspect' }],
  'join-spline': [POINTS, { method: 'spline' }],
  'join-conic_spline': [POINTS, { method: 'conic_spline' }],
  'join-composite': [POINTS, { method: 'composite' }],
  'join-shaped_spline': [POINTS, { method: 'shaped_spline' }],
  ...Object.fromEntries(['slerp', 'biarc', 'spline', 'squad'].map((method) => [`rotation-${method}`, [['trajectory'], { method, samples: 1000 }]])),
};

/** Nothing, if the file does not suit the method. @param {Attachment | undefined} attachment @param {string} name ROUTE-METHOD */
export function fieldsFor(attachment, name) {
  const [kinds = [], fields] = USES[name] ?? [];
  return attachment && kinds.includes(attachment.kind) ? fields : undefined;
}

/** @param {Attachment} attachment */
export const usualMethodFor = (attachment) => Object.keys(USES).find((name) => fieldsFor(attachment, name)) ?? null;

/** Asks the service what the file is. One that it refuses counts as a drawing, and then shows why. @param {File} file @returns {Promise<Attachment>} */
export async function identify(file) {
  const [motion, points] = await Promise.all(['/quaternion/interp?method=slerp', '/join?method=spline&include=box'].map((target) => post(target, file)));
  // A fault in a table of poses should be shown as that, and not as columns that a curve has no use for.
  const poses = motion.blob || /^\/(keys|times|positions)\//.test(motion.problem.pointer ?? '');
  const dimension = parseObject((await points.blob?.text()) ?? '').curves?.[0].box[0].length;
  return { file, kind: poses ? 'trajectory' : dimension === 3 ? 'points in space' : dimension ? 'points' : 'drawing' };
}

/**
 * Parts a request's fields: those that say how to read one file, and those that would do for another.
 * @param {object} request @returns {[object, object]}
 */
export function partFields(request) {
  /** @param {boolean} wanted */
  const part = (wanted) => Object.fromEntries(Object.entries(request).filter(([name]) => READ_OPTIONS.includes(name) === wanted));
  return [part(true), part(false)];
}

/**
 * A file of JSON is a request itself. It is for the first route that answers it; failing that, for the first of all.
 * @param {File} file @param {import('./catalog.js').Route[]} routes
 */
export async function requestIn(file, routes) {
  if (!/^\s*[[{]/.test(await file.slice(0, 1000).text())) return undefined;
  const text = await file.text();
  for (const route of routes) {
    const { blob } = await post(route.path, text);
    if (blob && [JSON.parse(await blob.text())].flat().some((answer) => !answer.code)) return { route, text };
  }
  return { route: routes[0], text };
}
