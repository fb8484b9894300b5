// What can be dragged in a request, and how a drag changes it.
import { setValue, valueAt, walk } from './json.js';
import { parsePath, pointPlaces, printPath } from './path.js';
import { gradient, readQuadric, slide } from './quadric.js';
import { compose, readKey, rotate, turnBetween, writeKey } from './quaternion.js';
import { AXES, add, distance, norm, readPoint, reject, round, sub, unit } from './vector.js';

/**
 * @import { Vec } from './vector.js'
 * @import { Json } from './json.js'
 * @import { Quadric } from './quadric.js'
 * @import { Answer } from './service.js'
 *
 * @typedef {object} Drag
 * @property {Vec} target Where the handle is wanted, at its old depth.
 * @property {Vec} sight The direction to the eye.
 * @property {number} decimals Enough to tell one pixel from the next.
 *
 * @typedef {object} Handle
 * @property {string} pointer
 * @property {string} label
 * @property {'point' | 'tangent' | 'estimated'} kind
 * @property {Vec} point
 * @property {Vec} [direction] A tangent's handle stands off from its point this way.
 * @property {(drag: Drag) => void} move Changes the request in place.
 * @property {() => void} [clear] Leaves a tangent to the service.
 */

/** More would hide the picture. */
const MOST = 300;
const POINT = new RegExp(
  '^(?!/surface).*/((points|corners|vertices|locate|polyline|box|collineation/axis)/\\d+|' +
    'center|vertex|through|projection_center|collineation/(from|to))$|^/(net|rows)/\\d+/\\d+$',
);
const CENTRED = ['circle', 'ellipse', 'hyperbola'];

/** The axis of the body by which a key is shown and turned. */
export const NOSE = AXES[1];
export const UNIT_SPHERE = /** @type {Quadric} */ (readQuadric({ type: 'sphere' }, []));

/** @param {Json} request @returns {[string, Vec][]} */
function pointsOf(request) {
  return [...walk(request)].flatMap(([pointer, value]) => {
    if (CENTRED.includes(value?.type) && !value.center) return [[`${pointer}/center`, readPoint(value.axes?.[0])?.map(() => 0) ?? [0, 0]]];
    const point = POINT.test(pointer) ? readPoint(value) : undefined;
    const homogeneous = pointer.endsWith('/projection_center') && point?.length === 4;
    return point && !homogeneous ? [/** @type {[string, Vec]} */ ([pointer, point])] : [];
  });
}

/** @param {Json} request */
export const surfaceOf = (request) => request.surface ? readQuadric(request.surface, pointsOf(request).map(([, p]) => p)) : undefined;

/** @param {Json} request @param {string} pointer @param {Vec} point @param {Quadric} [surface] @returns {Handle} */
function pointHandle(request, pointer, point, surface) {
  /** @param {Drag} drag */
  const move = ({ target, sight, decimals }) => {
    if (!surface) return setValue(request, pointer, round(target, decimals));
    const moved = slide(surface, point, target, sight);
    setValue(request, pointer, moved);
    const own = pointer === '/points/0' && request.start_tangent ? '/start_tangent' : pointer.replace(/^\/points/, '/tangents');
    const tangent = own !== pointer && readPoint(valueAt(request, own));
    if (tangent) setValue(request, own, reject(tangent, gradient(surface, moved)));
  };
  return { pointer, label: pointer, kind: 'point', point, move };
}

/** Points that coincide move as one, so a closed outline stays closed. @param {Json} shape @param {string} pointer @returns {Handle[]} */
function pathHandles(shape, pointer) {
  const commands = parsePath(shape.d) ?? [];
  const places = commands.flatMap((c) => pointPlaces(c).map((i) => ({ numbers: c.numbers, i, point: c.numbers.slice(i, i + 2) })));
  if (places.length > MOST) return [];
  return places.flatMap(({ point }, n) => {
    const twins = places.filter((other) => distance(other.point, point) <= 1e-12 * norm(point));
    /** @param {Drag} drag */
    const move = ({ target, decimals }) => {
      for (const { numbers, i } of twins) numbers.splice(i, 2, ...round(target, decimals));
      shape.d = printPath(commands);
    };
    return twins[0] === places[n] ? [{ pointer: `${pointer}/d`, label: `${pointer}/d point ${n}`, kind: 'point', point, move }] : [];
  });
}

/** The direction of the answer where it is nearest to a point. @param {Answer} answer @param {Vec} point */
function directionAt(answer, point) {
  const ends = (answer.curves?.[0]?.segments ?? []).flatMap(({ points: p }) => [
    [p[0], sub(p[1], p[0])],
    [p[p.length - 1], sub(p[p.length - 1], p[p.length - 2])],
  ]);
  return ends.reduce((best, end) => (distance(end[0], point) < distance(best[0], point) ? end : best), ends[0])?.[1];
}

/** @param {Json} request @param {string} method @param {Answer} answer @param {Quadric} [surface] @returns {Handle[]} */
function tangentHandles(request, method, answer, surface) {
  const single = method === 'single_conic';
  const { points } = request;
  if (!(single || method === 'interpolate' || method === 'conic_spline') || !Array.isArray(points) || points.length > MOST / 2) return [];
  return points.slice(0, single ? 1 : undefined).flatMap((value, i) => {
    const pointer = single ? '/start_tangent' : `/tangents/${i}`;
    const [point, given] = [readPoint(value), readPoint(valueAt(request, pointer))];
    const direction = point && (given ?? directionAt(answer, point));
    if (!point || !direction) return [];
    /** @param {Vec | null} tangent */
    const set = (tangent) => {
      if (!single && !Array.isArray(request.tangents)) request.tangents = points.map(() => null);
      setValue(request, pointer, tangent);
    };
    /** @param {Drag} drag */
    const move = ({ target }) => {
      const wanted = sub(target, point);
      if (norm(wanted) > 0) set(surface ? unit(reject(wanted, gradient(surface, point))) : round(unit(wanted), 3));
    };
    return [{ pointer, label: pointer, kind: given ? 'tangent' : 'estimated', point, direction: unit(direction), move, clear: () => set(null) }];
  });
}

/** @param {Json} request @returns {Handle[]} */
function keyHandles({ keys, order, positions }) {
  return (Array.isArray(keys) && !positions ? keys : []).flatMap((key, i) => {
    const q = readKey(key, order);
    if (!q) return [];
    const point = rotate(q, NOSE);
    /** @param {Drag} drag */
    const move = ({ target, sight }) => {
      keys[i] = writeKey(compose(turnBetween(point, slide(UNIT_SPHERE, point, target, sight)), q));
    };
    return [{ pointer: `/keys/${i}`, label: `/keys/${i}`, kind: 'point', point, move }];
  });
}

/** @param {Json} request @param {string} method @param {Answer} answer The latest, for estimated tangents. */
export function handlesOf(request, method, answer) {
  const surface = surfaceOf(request);
  const handles = [
    ...pointsOf(request).map(([pointer, point]) => pointHandle(request, pointer, point, surface)),
    ...[...walk(request)].flatMap(([pointer, value]) => (typeof value?.d === 'string' ? pathHandles(value, pointer) : [])),
    ...tangentHandles(request, method, answer, surface),
    ...keyHandles(request),
  ];
  return handles.length > MOST ? [] : handles;
}

/** Where a handle stands, if a tangent's arm has this length. @param {Handle} handle @param {number} arm */
export const placeOf = ({ point, direction }, arm) => (direction ? add(point, direction, arm) : point);
