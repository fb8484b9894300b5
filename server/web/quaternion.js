// Rotations, as unit quaternions in the order x, y, z, w.
import { add, cross, dot, norm, readPoint, round, scale, unit } from './vector.js';

/** @import { Vec } from './vector.js' */

/** @param {Vec} q @param {Vec} p */
export const rotate = (q, p) => add(p, cross(q, add(cross(q, p), p, q[3])), 2);

/** First b, then a. @param {Vec} a @param {Vec} b */
export const compose = (a, b) => [...add(add(cross(a, b), b, a[3]), a, b[3]), a[3] * b[3] - dot(a.slice(0, 3), b)];

/** The least turn from one unit vector to another. @param {Vec} from @param {Vec} to */
export const turnBetween = (from, to) => unit([...cross(from, to), 1 + dot(from, to)]);

/** @param {Vec} a @param {Vec} b @param {number} t */
export function slerp(a, b, t) {
  const angle = Math.acos(Math.min(1, Math.abs(dot(a, b))));
  if (angle < 1e-6) return a;
  return unit(add(scale(a, Math.sin((1 - t) * angle)), b, (dot(a, b) < 0 ? -1 : 1) * Math.sin(t * angle)));
}

/** @param {Vec} q @param {unknown} order */
export const fromOrder = (q, order) => unit(typeof order === 'string' && order.toLowerCase() === 'wxyz' ? [...q.slice(1), q[0]] : q);

/** A request's key, unless it is a matrix or not valid. @param {any} key @param {unknown} order */
export function readKey(key, order) {
  const axis = readPoint(key?.axis);
  if (axis?.length === 3 && Number.isFinite(key.angle_deg)) {
    const half = (key.angle_deg * Math.PI) / 360;
    return [...scale(unit(axis), Math.sin(half)), Math.cos(half)];
  }
  const q = readPoint(Array.isArray(key) ? key : [key?.x, key?.y, key?.z, key?.w]);
  return q?.length === 4 ? fromOrder(q, Array.isArray(key) ? order : 'xyzw') : undefined;
}

/** @param {Vec} q */
export function writeKey(q) {
  const axis = q.slice(0, 3);
  const [angle] = round([(360 / Math.PI) * Math.atan2(norm(axis), q[3])], 1);
  return { axis: norm(axis) > 0 ? round(unit(axis), 3) : [0, 0, 1], angle_deg: angle };
}
