// The routes, and the examples that the program carries for them.
import { formatJson } from './json.js';

/** @typedef {{ key: string, title: string, path: string, usual: string }} Route */
/** @typedef {{ name: string, route: Route, method: string, text: string }} Example */

/** An example's file is named KEY-METHOD.json. @type {Route[]} */
export const routes = [
  { key: 'render', title: 'Render', path: '/conic/render', usual: 'fewest' },
  { key: 'biarc', title: 'Biarcs', path: '/biarc', usual: 'interpolate' },
  { key: 'join', title: 'Joins', path: '/join', usual: 'spline' },
  { key: 'patch', title: 'Patches', path: '/quadric/patch', usual: 'patch' },
  { key: 'rotation', title: 'Rotations', path: '/quaternion/interp', usual: 'biarc' },
];

/** @type {Record<string, string | undefined>} */
export const summaries = {
  'render-fewest': 'As few vertices as hold the tolerance, on any shape.',
  'render-length': 'Vertices at equal arc lengths, for motion along a path, dashes and text.',
  'render-uniform': 'The inscribed polygon of largest area, on a conic.',
  'biarc-interpolate': 'A smooth curve through points, with two circular arcs a span.',
  'biarc-single_conic': 'A smooth curve on a quadric, with one conic a span.',
  'biarc-surface_spline': 'A G2 curve on a quadric that follows any path, such as the rim of a hole in a pipe.',
  'biarc-fit': 'A drawing or dense samples, replaced by few arcs and lines.',
  'biarc-toolpath': 'The cuts of a laser, mill or plotter: offset for the kerf, and inside first.',
  'join-blend': 'A polynomial bridge across the gap between two curves.',
  'join-chain': 'Loose pieces, in any order and direction, joined to whole curves.',
  'join-fillet': 'Corners rounded to a radius, with or without a jump in curvature.',
  'join-spline': 'A G2 cubic spline through any points.',
  'join-composite': 'A curve that touches chosen edges of its control polygon.',
  'join-conic_spline': 'A G2 curve of conics through convex points.',
  'join-evaluate': 'Points, tangents and curvatures, with their construction.',
  'join-g2_weights': 'A G2 continuation, on a control polygon of your own.',
  'join-g3_conic': 'The conic that continues a curve with G3 contact to a point.',
  'join-inspect': 'The continuity of each joint of an existing curve.',
  'join-osculating_parabola': 'The parabola that extends a curve with G3 contact.',
  'join-shaped_spline': 'A rational cubic spline, shaped by bias and tension.',
  'join-strip': 'Surface patches, chained with a continuous cross derivative.',
  'join-transform': 'New weights, the rest of a conic, or its image in perspective.',
  'patch-patch': 'Bézier triangles that lie exactly on a quadric, and a mesh.',
  'patch-face': 'A band or sector of a cylinder, cone or other quadric, for CAD.',
  'patch-chart': 'The stereographic map of a plane onto a quadric.',
  'rotation-biarc': 'Circular arcs on the 3-sphere, with continuous angular velocity.',
  'rotation-slerp': 'The shortest way from each key to the next.',
  'rotation-spline': 'A motion with continuous angular acceleration.',
  'rotation-squad': 'Spherical quadrangle interpolation, as animation tools have it.',
};

/** Each route's usual method comes first. @returns {Promise<Example[]>} */
export async function loadExamples() {
  const files = await (await fetch('web/examples.json')).json();
  return routes.flatMap((route) =>
    Object.keys(files)
      .filter((name) => name.startsWith(`${route.key}-`))
      .map((name) => ({ name, route, method: name.slice(route.key.length + 1), text: formatJson(files[name]) }))
      .sort((a, b) => Number(b.method === route.usual) - Number(a.method === route.usual)),
  );
}
