// Vectors of any dimension. A missing coordinate counts as 0.

/** @typedef {number[]} Vec */

export const AXES = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

/** a + s b, in the dimension of a. @param {Vec} a @param {Vec} b */
export const add = (a, b, s = 1) => a.map((x, i) => x + s * (b[i] ?? 0));
/** @param {Vec} a @param {Vec} b */
export const sub = (a, b) => add(a, b, -1);
/** @param {Vec} a @param {number} s */
export const scale = (a, s) => a.map((x) => x * s);
/** @param {Vec} a @param {Vec} b */
export const dot = (a, b) => a.reduce((sum, x, i) => sum + x * (b[i] ?? 0), 0);
/** @param {Vec} a */
export const norm = (a) => Math.sqrt(dot(a, a));
/** @param {Vec} a @param {Vec} b */
export const distance = (a, b) => norm(sub(a, b));
/** Zero stays zero. @param {Vec} a */
export const unit = (a) => scale(a, 1 / (norm(a) || 1));
/** The part of a that is square to b. @param {Vec} a @param {Vec} b */
export const reject = (a, b) => add(a, b, -dot(a, b) / (dot(b, b) || 1));
/** @param {Vec} a @param {Vec} b */
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
/** @param {Vec} a @param {number} decimals */
export const round = (a, decimals) => a.map((x) => Number(x.toFixed(Math.min(Math.max(decimals, 0), 100))));
/** count + 1 numbers, from low to high. @param {number} count */
export const steps = (count, low = 0, high = 1) => Array.from({ length: count + 1 }, (_, i) => low + ((high - low) * i) / count);

/** The middle and diagonal of the bounding box, in three dimensions. @param {Vec[]} points */
export function boundsOf(points) {
  if (points.length === 0) return { middle: [0, 0, 0], size: 1 };
  const low = AXES.map((_, k) => points.reduce((least, p) => Math.min(least, p[k] ?? 0), Infinity));
  const high = AXES.map((_, k) => points.reduce((most, p) => Math.max(most, p[k] ?? 0), -Infinity));
  return { middle: scale(add(low, high), 0.5), size: distance(low, high) || 1 };
}

/** A point in either of the forms that requests take. @param {any} value @returns {Vec | undefined} */
export function readPoint(value) {
  const p = Array.isArray(value) ? value : [value?.x, value?.y, ...(value?.z === undefined ? [] : [value.z])];
  return p.length >= 2 && p.every(Number.isFinite) ? p : undefined;
}
