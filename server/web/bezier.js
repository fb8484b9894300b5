// Rational Bézier segments, by de Casteljau's scheme on homogeneous points.
import { add, dot, reject, scale, sub } from './vector.js';

/** @import { Vec } from './vector.js' */

/**
 * The point at t, and the curvature as a vector towards the centre of the turn.
 * @param {import('./service.js').Segment} segment
 * @param {number} t
 * @returns {{ point: Vec, bend: Vec }}
 */
export function evaluate({ points, weights }, t) {
  const n = points.length - 1;
  const levels = [points.map((p, i) => [...scale(sub(p, points[0]), weights[i]), weights[i]])];
  for (let k = 0; k < n; k++) levels.unshift(levels[0].slice(1).map((p, i) => add(scale(levels[0][i], 1 - t), p, t)));
  const [[h], [a, b], [c, d, e] = [h, h, h]] = levels;
  const first = scale(sub(b, a), n);
  const second = scale(add(add(c, e), d, -2), n * (n - 1));
  const w = h.length - 1;
  const offset = scale(h.slice(0, w), 1 / h[w]);
  const velocity = scale(add(first.slice(0, w), offset, -first[w]), 1 / h[w]);
  const acceleration = scale(add(second.slice(0, w), offset, -second[w]), 1 / h[w]);
  return {
    point: add(points[0], offset),
    bend: scale(reject(acceleration, velocity), 1 / (dot(velocity, velocity) || Infinity)),
  };
}
