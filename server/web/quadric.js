// A request's surface: keeping points on it, and lines that show it.
import { AXES, add, boundsOf, cross, distance, dot, norm, readPoint, reject, scale, steps, sub, unit } from './vector.js';

/**
 * @import { Vec } from './vector.js'
 * @typedef {object} Quadric
 * @property {(p: Vec) => number} value A quadratic that is 0 on the surface.
 * @property {Vec} center A point inside, if it is known.
 * @property {Vec} axis
 * @property {number} reach How far from the centre the surface is of interest.
 * @property {boolean} bounded
 */

/** @param {any} surface @param {Vec[]} points The data on it. @returns {Quadric | undefined} */
export function readQuadric(surface, points) {
  const origin = (points[0] ?? AXES[0]).map(() => 0);
  const center = readPoint(surface?.center ?? surface?.apex ?? surface?.vertex) ?? origin;
  const given = readPoint(surface?.axis);
  const axis = given?.length === 3 ? unit(given) : AXES[2];
  /** @param {Quadric['value']} value @param {number} [radius] */
  const about = (value, radius, inside = center) => {
    const reach = radius ?? 1.25 * points.reduce((most, p) => Math.max(most, distance(p, inside)), 0);
    const quadric = { value: (/** @type {Vec} */ p) => value(sub(p, center)), center: inside, axis, reach: reach || 1, bounded: !!radius };
    return Number.isFinite(quadric.value(origin) + reach) ? quadric : undefined;
  };
  try {
    const { radius, radii, rows, coefficients } = surface;
    switch (surface.type.toLowerCase()) {
      case 'sphere':
        return about((p) => dot(p, p) - (radius ?? 1) ** 2, Number(radius ?? 1));
      case 'ellipsoid': {
        /** @type {Vec[]} */
        const axes = surface.axes ?? readPoint(radii)?.map((r, i) => origin.map((_, k) => (k === i ? r : 0)));
        return about((p) => norm(axes.map((a) => dot(p, a) / dot(a, a))) ** 2 - 1, Math.max(...axes.map(norm)));
      }
      case 'cylinder':
        return about((p) => dot(p, p) - dot(p, axis) ** 2 - radius ** 2);
      case 'cone': {
        const cosine = Math.cos((surface.half_angle_deg * Math.PI) / 180);
        const inside = add(center, axis, dot(sub(boundsOf(points).middle, center), axis));
        return about((p) => dot(p, p) * cosine ** 2 - dot(p, axis) ** 2, undefined, inside);
      }
      case 'paraboloid':
        return about((p) => dot(p, p) - dot(p, axis) ** 2 - 4 * surface.focal_length * dot(p, axis));
      case 'hyperboloid':
        return about((p) => (dot(p, p) - dot(p, axis) ** 2) / radii[0] ** 2 - (dot(p, axis) / radii[1]) ** 2 - (surface.sheets === 2 ? -1 : 1));
      case 'implicit':
        return about(([x, y, z]) => dot([x * x, y * y, z * z, x * y, x * z, y * z, x, y, z, 1], coefficients));
      case 'matrix':
        return about((p) => dot([...p, 1], rows.map((/** @type {Vec} */ row) => dot([...p, 1], row))));
    }
  } catch {
    // There is none, or it is not valid, which the service will say.
  }
  return undefined;
}

/** Central differences are exact for a quadratic. @param {Quadric} q @param {Vec} p */
export function gradient(q, p) {
  return p.map((x, i) => (q.value(p.with(i, x + q.reach)) - q.value(p.with(i, x - q.reach))) / (2 * q.reach));
}

/** Each s, rising, for which p + s d is on the surface. @param {Quadric} q @param {Vec} p @param {Vec} d */
function crossings(q, p, d) {
  const [behind, c, ahead] = [-1, 0, 1].map((s) => q.value(add(p, d, s * q.reach)));
  const [a, b] = [(ahead + behind) / 2 - c, (ahead - behind) / 2];
  const k = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  return [k / a, c / k].filter(Number.isFinite).map((s) => s * q.reach).sort((s, t) => s - t);
}

/**
 * The point of the surface that is seen at `target`, on the side where `from` is. Past the
 * outline, a near one by Newton's method; and `from` if that fails.
 * @param {Quadric} q @param {Vec} from @param {Vec} target @param {Vec} sight
 */
export function slide(q, from, target, sight) {
  const hits = crossings(q, target, sight).map((s) => add(target, sight, s));
  const side = dot(gradient(q, from), sight);
  let p = hits.find((hit) => dot(gradient(q, hit), sight) * side >= 0) ?? target;
  for (let i = 0; i < 60; i++) {
    const g = gradient(q, p);
    const step = q.value(p) / dot(g, g);
    p = add(p, g, -step);
    if (Math.abs(step) * norm(g) < 1e-10 * q.reach) return p;
  }
  return from;
}

/** Two unit vectors that make a frame with this one. @param {Vec} axis @returns {[Vec, Vec]} */
function squareTo(axis) {
  const u = unit(reject(AXES[Math.abs(axis[0]) < 0.9 ? 0 : 1], axis));
  return [u, cross(axis, u)];
}

/** The plane section seen from a point in it; NaN marks a gap. @param {Quadric} q @param {Vec} p @param {Vec} u @param {Vec} v */
function section(q, p, u, v) {
  return steps(120, 0, 2 * Math.PI).map((angle) => {
    const d = add(scale(u, Math.cos(angle)), v, Math.sin(angle));
    return add(p, d, crossings(q, p, d).find((s) => s > 0 && s <= 1.001 * q.reach) ?? NaN);
  });
}

/** An ellipsoid's outline: its section by the plane conjugate to the line of sight. @param {Quadric} q @param {Vec} sight */
export function outline(q, sight) {
  if (!q.bounded || q.center.length !== 3) return [];
  return section(q, q.center, ...squareTo(unit(gradient(q, add(q.center, sight, q.reach)))));
}

/** Parallels and meridians, for a surface in space. @param {Quadric} q @returns {Vec[][]} */
export function wireframe(q) {
  if (q.center.length !== 3) return [];
  const [u, v] = squareTo(q.axis);
  const height = q.bounded ? crossings(q, q.center, q.axis)[1] : 0.8 * q.reach;
  return steps(6).slice(1).flatMap((t) => [
    section(q, add(q.center, q.axis, height * Math.cos(Math.PI * t)), u, v),
    section(q, q.center, add(scale(u, Math.cos(Math.PI * t)), v, Math.sin(Math.PI * t)), q.axis),
  ]);
}
