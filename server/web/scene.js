// From an answer to what is drawn of it, in the request's coordinates.
import { evaluate } from './bezier.js';
import { NOSE, UNIT_SPHERE, surfaceOf } from './handles.js';
import { wireframe } from './quadric.js';
import { fromOrder, rotate } from './quaternion.js';
import { AXES, add, boundsOf, distance, dot, norm, readPoint, scale, steps } from './vector.js';

/**
 * @import { Json } from './json.js'
 * @import { Vec } from './vector.js'
 * @import { Answer, Curve, Mesh, Patch, Result, Segment } from './service.js'
 * @typedef {keyof typeof import('./painter.js').PENS} Pen
 * @typedef {{ pen: Pen, lines?: Vec[][], dots?: Vec[], labels?: [Vec, string][] }} Mark
 *
 * @typedef {object} Scene
 * @property {Mark[]} marks From back to front.
 * @property {Mesh} [mesh]
 * @property {import('./quadric.js').Quadric} [surface] Lines on its far side are drawn fainter.
 * @property {Vec[]} extent What a fitted view holds.
 * @property {boolean} spatial
 * @property {boolean} yDown
 */

/** About how many points are computed for smooth lines, and for the comb. */
const POINTS = 20000;
const TEETH = 220;

/** The colour of engraving, in a toolpath's preview. */
const ENGRAVED = '#1e9646';

/** @param {Json} request */
const hasSvg = (request) => [request.shape].flat().some((shape) => typeof shape?.d === 'string');

/** @param {Curve[]} curves */
const segmentsOf = (curves) => curves.flatMap((curve) => curve.segments ?? []);

/** @param {Segment[]} segments */
function trace(segments) {
  const count = Math.max(2, Math.min(64, Math.floor(POINTS / segments.length)));
  return segments.map((s) => (s.points.length === 2 ? s.points : steps(count).map((t) => evaluate(s, t).point)));
}

/** Teeth point away from the turn. A few very tight ones are cut, not left to set the scale. @param {Segment[]} segments @param {Vec[][]} lines */
function combOf(segments, lines) {
  const lengths = lines.map((line) => line.reduce((sum, p, i) => sum + distance(p, line[i - 1] ?? p), 0));
  const total = lengths.reduce((sum, length) => sum + length, 0) || 1;
  const rows = segments.map((s, i) => steps(Math.ceil((TEETH * lengths[i]) / total) || 1, 1e-6, 1 - 1e-6).map((t) => evaluate(s, t)));
  const bends = rows.flat().map(({ bend }) => norm(bend)).sort((a, b) => a - b);
  const { size } = boundsOf(lines.flat());
  const usual = Math.max(bends[Math.floor(0.9 * bends.length)] ?? 0, 1 / size);
  const teeth = rows.map((row) => row.map(({ point, bend }) => [point, add(point, bend, (-0.06 * size) / Math.max(usual, norm(bend) / 2))]));
  return [...teeth.flat(), ...teeth.map((row) => row.map(([, tip]) => tip))];
}

/** @param {Result} result @returns {Mark[]} */
function curveMarks({ answer, source }) {
  const segments = segmentsOf(answer.curves ?? source);
  const lines = trace(segments);
  const polylines = (answer.curves ?? []).flatMap(({ polyline }) => (polyline ? [polyline] : []));
  const polygons = segments.map((s) => s.points);
  return [
    { pen: 'source', lines: answer.curves ? trace(segmentsOf(source)) : [] },
    { pen: 'comb', lines: combOf(segments, lines) },
    { pen: 'polygon', lines: polygons, dots: polygons.flat() },
    { pen: 'exact', lines: polylines.length > 0 ? lines : [] },
    { pen: 'curve', lines: polylines.length > 0 ? polylines : lines },
    { pen: 'vertices', dots: polylines.length > 0 ? polylines.flat() : polygons.map((p) => p[0]) },
  ];
}

/** The preview's groups are named as their pens are. The cuts are numbered where they start. @param {Result} result @returns {Mark[]} */
function toolpathMarks({ answer, source }) {
  /** @param {Curve} curve */
  const penOf = ({ layer, id, color }) => (color === ENGRAVED ? 'engraved' : (layer ?? id));
  const starts = (answer.curves ?? []).flatMap(({ segments }) => segments?.[0].points.slice(0, 1) ?? []);
  const pens = /** @type {const} */ (['drawing', 'travel', 'cuts', 'engraved', 'tabs', 'too-narrow']);
  return [
    ...pens.map((pen) => ({ pen, lines: trace(segmentsOf(source.filter((curve) => penOf(curve) === pen))) })),
    { pen: 'report', dots: starts, labels: starts.map((start, i) => [start, String(i + 1)]) },
  ];
}

/** @param {Answer} answer @returns {Mark[]} */
function reportMarks({ joints = [], samples = [] }) {
  const levels = samples.flatMap((sample) => sample.levels?.slice(1) ?? []);
  return [
    { pen: 'construction', lines: levels.map((l) => l.points), dots: levels.flatMap((l) => l.points) },
    { pen: 'y', dots: levels.flatMap((l) => l.brianchon) },
    { pen: 'report', dots: joints.map((j) => j.point), labels: joints.map((j) => [j.point, j.continuity]) },
    { pen: 'report', dots: samples.map((s) => s.point), labels: samples.map((s) => [s.point, `κ = ${s.curvature.toPrecision(3)}`]) },
  ];
}

/** @param {Patch} patch @returns {Vec[][]} */
function netOf({ points, degree }) {
  if (Array.isArray(degree)) {
    const width = degree[1] + 1;
    return points.flatMap((p, i) => [...(i % width > 0 ? [[points[i - 1], p]] : []), ...(i >= width ? [[points[i - width], p]] : [])]);
  }
  const at = (/** @type {number} */ row, /** @type {number} */ i) => points[(row * (row + 1)) / 2 + i];
  const lines = [];
  for (let row = 0; row < degree; row++)
    for (let i = 0; i <= row; i++) lines.push([at(row, i), at(row + 1, i), at(row + 1, i + 1), at(row, i)]);
  return lines;
}

/** The images of the plane's grid lines, each out to infinity. @param {number[][]} forward @param {number} reach @param {Vec} center */
function chartLines(forward, reach, center) {
  /** @param {number} r @param {number} s @param {number} t */
  const image = (r, s, t) => {
    const h = forward.map((row) => dot(row, [r * r, s * s, t * t, r * s, r * t, s * t]));
    const p = scale(h.slice(0, 3), 1 / h[3]);
    return distance(p, center) <= 2 * reach ? p : [NaN, NaN, NaN];
  };
  const turn = steps(120, 0, Math.PI).map((angle) => [Math.sin(angle), Math.cos(angle)]);
  return steps(16, -2, 2).flatMap((k) => [turn.map(([s, t]) => image(k * t, s, t)), turn.map(([r, t]) => image(r, k * t, t))]);
}

/** A line of the request that the answer does not repeat. @param {Json} request */
function givenLine({ method, points = [], closed, collineation }) {
  /** @type {unknown[]} */
  const line = /^(composite|shaped_spline)$/i.test(method) ? [...points, closed && points[0]] : (collineation?.axis ?? []);
  return line.map(readPoint).filter((p) => p !== undefined);
}

/** A box with its axes, in a pose. @param {import('./player.js').Pose} pose @param {number} size @returns {{ mesh: Mesh, marks: Mark[] }} */
export function bodyAt({ q, place = [0, 0, 0] }, size) {
  /** @param {Vec} p */
  const put = (p) => add(place, rotate(q, p), size);
  const half = [0.22, 0.36, 0.1];
  const vertices = steps(7, 0, 7).map((i) => put(half.map((h, k) => ((i >> k) & 1 ? h : -h))));
  const triangles = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
  const marks = /** @type {const} */ (['x', 'y', 'z']).map((pen, k) => {
    const tip = put(scale(AXES[k], AXES[k] === NOSE ? 1 : 0.65));
    return /** @type {Mark} */ ({ pen, lines: [[put(scale(AXES[k], half[k])), tip]], dots: [tip], labels: [[tip, pen]] });
  });
  return { mesh: { vertices, triangles }, marks };
}

/**
 * For a request that has had no good answer: room for its points, so that they can be mended.
 * @param {Json} request @param {Vec[]} extent @returns {Scene}
 */
export function bareScene(request, extent) {
  return { marks: [], extent, spatial: extent.some((p) => p.length > 2), yDown: hasSvg(request) };
}

/** @param {Json} request @param {Result} result @returns {Scene} */
export function sceneOf(request, result) {
  const { quaternions = [], positions, order, times, patches = [], mesh, forward } = result.answer;
  const surface = positions ? undefined : times ? UNIT_SPHERE : surfaceOf(request);
  const trail = positions ?? quaternions.map((q) => rotate(fromOrder(q, order), NOSE));
  /** @type {Mark[]} */
  const marks = [
    { pen: 'surface', lines: surface && !forward ? wireframe(surface) : [] },
    { pen: 'chart', lines: surface && forward ? chartLines(forward, surface.reach, surface.center) : [] },
    { pen: 'given', lines: [givenLine(request)] },
    { pen: 'polygon', lines: patches.flatMap(netOf), dots: patches.flatMap((patch) => patch.points) },
    ...('cut_length' in result.answer ? toolpathMarks(result) : curveMarks(result)),
    { pen: 'curve', lines: [trail] },
    { pen: 'vertices', dots: trail },
    ...reportMarks(result.answer),
  ];
  // A control point of small weight can lie far off, and so can a machine's origin. Neither should shrink the curve.
  const framed = marks.filter(({ pen }) => pen !== 'travel' && (pen !== 'polygon' || patches.length > 0)).flatMap(({ lines = [], dots = [] }) => lines.flat().concat(dots));
  const extent = framed.concat(mesh?.vertices ?? []).filter((p) => p.every(Number.isFinite));
  const { middle, size } = boundsOf(extent);
  const near = marks.flatMap(({ dots = [] }) => dots).filter((p) => distance(p, middle) < 0.75 * size);
  return { marks, mesh, surface, extent: extent.concat(near), spatial: extent.some((p) => p.length > 2), yDown: hasSvg(request) };
}
