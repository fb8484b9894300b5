// A file as the request's body. The editor then holds the other fields, which go in the query.
import { post } from './service.js';

/**
 * @typedef {'drawing' | 'points' | 'trajectory'} Kind
 * @typedef {{ file: File, kind: Kind }} Attachment
 */

const CURVES = /** @type {const} */ (['drawing', 'points']);

/**
 * The methods that a file suits, each with the fields that it starts from. The first for a kind is its usual one.
 * @type {Record<string, [readonly Kind[], object] | undefined>}
 */
const USES = {
  'render-fewest': [CURVES, {}],
  'render-length': [CURVES, { spacing: 'length', steps: 24 }],
  'biarc-fit': [CURVES, { method: 'fit' }],
  'biarc-toolpath': [CURVES, { method: 'toolpath' }],
  'biarc-interpolate': [['points'], { method: 'interpolate' }],
  'join-chain': [CURVES, { method: 'chain' }],
  'join-fillet': [CURVES, { method: 'fillet', radius: 1 }],
  'join-inspect': [CURVES, { method: 'inspect' }],
  'join-spline': [['points'], { method: 'spline' }],
  'join-conic_spline': [['points'], { method: 'conic_spline' }],
  'join-composite': [['points'], { method: 'composite' }],
  'join-shaped_spline': [['points'], { method: 'shaped_spline' }],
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
  return { file, kind: poses ? 'trajectory' : points.blob ? 'points' : 'drawing' };
}
