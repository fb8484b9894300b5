// A request of any size n for every method. Shapes grow longer with n and keep their detail, so that
// the answer grows in step with the request.
const list = (n, item) => Array.from({ length: n }, (_, i) => item(i));
const { cos, sin, PI } = Math;

const wave = (n, step = 1) => list(n, (i) => [i * step, 2 * sin(0.9 * i * step) + sin(0.37 * i * step)]);
const ring = (n) => list(n, (i) => [n * cos((2 * PI * i) / n), 0.8 * n * sin((2 * PI * i) / n)]);
const nurbs = (n) => ({ type: 'nurbs', degree: 3, points: wave(n) });
const path = (n) => ({ type: 'svg', d: `M0 0${'c1 2 3 2 4 0a2 1 0 0 1 4 0'.repeat(n / 2)}` });
const ellipse = { type: 'ellipse', radii: [5, 3] };

// The sides of n / 4 squares, in a scrambled order, every third one backwards.
const pieces = (n) =>
  list(n, (i) => {
    const k = (i * 7919) % n;
    const corner = (c) => [2 * ((k >> 2) % 200) + (((c + 1) >> 1) & 1), 2 * Math.floor(k / 800) + ((c >> 1) & 1)];
    return { type: 'polyline', points: [corner(k), corner(k + 1)], reverse: i % 3 === 0 };
  });

// A square plate with n holes, which are off their grid and in a scrambled order.
export function plate(n) {
  const side = Math.ceil(Math.sqrt(n));
  const hole = (k) => ({ type: 'circle', center: [10 * (k % side) + 10 + 2 * sin(k), 10 * Math.floor(k / side) + 10 + 2 * sin(k * k)], radius: 2 });
  const far = 10 * side + 10;
  return [{ type: 'polyline', points: [[0, 0], [far, 0], [far, far], [0, far]], closed: true }, ...list(n, (i) => hole((i * 7919) % n))];
}

const ellipsoid = { type: 'ellipsoid', radii: [3, 2, 1] };
const onEllipsoid = (around, up) => [3 * cos(around) * cos(up), 2 * sin(around) * cos(up), sin(up)];
const spiral = (n) => list(n, (i) => onEllipsoid(0.5 * i, i / n - 0.5));

// n triangles, on a grid of 10 by n / 20 cells.
function patchwork(n) {
  const columns = n / 20;
  const vertices = list(11 * (columns + 1), (i) => onEllipsoid((3 * Math.floor(i / 11)) / columns, (i % 11) / 10 - 0.5));
  const corners = list(n / 2, (cell) => cell + Math.floor(cell / 10));
  return { vertices, triangles: corners.flatMap((v) => [[v, v + 11, v + 12], [v, v + 12, v + 1]]) };
}

// n segments that end in a known one, for the methods that continue a curve.
const lead = (n) => ({ type: 'svg', d: `M${-4 * (n - 1)} 0${'c1 2 3 -2 4 0'.repeat(n - 1)}C1 2 3 2.5 4 1` });
const row = (x) => list(3, (k) => [x, 1.5 * k, sin(x / 3) / 2 + (k % 2)]);

export const keys = (n) =>
  list(n, (k) => {
    const half = 0.5 + 0.2 * sin(0.7 * k);
    return [...[0.8 * cos(k), 0.8 * sin(k), 0.6].map((x) => x * sin(half)), cos(half)];
  });

// Each row: a name, what n counts, its usual value, and the request.
const rowsOf = (route, rows) => rows.map(([name, counts, usual, request]) => ({ name, route, counts, usual, request }));
const tolerance = 0.01;
const join = (method, counts, usual, fields) => [`join-${method}`, counts, usual, (n) => ({ method, ...fields(n) })];

export const methods = [
  ...rowsOf('/conic/render', [
    ['render-uniform', 'steps', 1000, (n) => ({ shape: ellipse, steps: n })],
    ['render-fewest-conic', 'vertices, about', 1000, (n) => ({ shape: ellipse, tolerance: 19 / n ** 2 })],
    ['render-fewest-nurbs', 'points', 100, (n) => ({ shape: nurbs(n), tolerance })],
    ['render-fewest-svg', 'commands', 100, (n) => ({ shape: path(n), tolerance })],
    ['render-fewest-polyline', 'points', 1000, (n) => ({ shape: { type: 'polyline', points: wave(n, 0.1) }, tolerance })],
    ['render-fewest-shapes', 'shapes', 100, (n) => ({ shape: wave(n).map((center) => ({ ...ellipse, center })), tolerance })],
  ]),
  ...rowsOf('/biarc', [
    ['biarc-interpolate', 'points', 100, (n) => ({ points: wave(n), tolerance })],
    ['biarc-surface', 'points', 100, (n) => ({ surface: ellipsoid, points: spiral(n), tolerance })],
    ['biarc-single_conic', 'points', 100, (n) => ({ method: 'single_conic', surface: ellipsoid, points: spiral(n), tolerance })],
    ['biarc-surface_spline', 'points', 100, (n) => ({ method: 'surface_spline', surface: ellipsoid, points: spiral(n), tolerance })],
    ['biarc-fit-nurbs', 'points', 30, (n) => ({ method: 'fit', shape: nurbs(n), tolerance })],
    ['biarc-fit-polyline', 'points', 300, (n) => ({ method: 'fit', shape: { type: 'polyline', points: wave(n, 0.1) }, tolerance })],
    ['biarc-toolpath', 'holes', 1000, (n) => ({ method: 'toolpath', kerf: 0.2, shape: plate(n), tolerance })],
  ]),
  ...rowsOf('/join', [
    join('spline', 'points', 100, (n) => ({ points: wave(n), tolerance })),
    join('chain', 'shuffled pieces', 10000, (n) => ({ shape: pieces(n), gap: 0.001, include: ['box'] })),
    join('fillet', 'corners', 100, (n) => ({ shape: { type: 'polyline', points: wave(n) }, radius: 0.3, continuity: 'G2', tolerance })),
    join('g2_weights', 'segments', 20, (n) => ({ shape: lead(n), points: [[4, 1], [5, -0.5], [4, -3]], tolerance })),
    join('g3_conic', 'segments', 20, (n) => ({ shape: lead(n), through: [3, -2], tolerance })),
    join('osculating_parabola', 'segments', 20, (n) => ({ shape: lead(n), tolerance })),
    join('blend', 'segments', 20, (n) => ({ shape: lead(n), to: { type: 'circle', center: [8, -1], radius: 1.5, start_deg: 270, sweep_deg: 200 }, tolerance })),
    join('conic_spline', 'points', 100, (n) => ({ points: ring(n), closed: true, tolerance: 1 / n })),
    join('composite', 'points', 100, (n) => ({ points: wave(n), touch: list(n / 4 - 1, (i) => ({ edge: 4 * i + 3 })), tolerance })),
    join('shaped_spline', 'points', 100, (n) => ({ points: wave(n), beta: list(n + 4, (i) => [1, i % 3]), tolerance })),
    join('strip', 'patches', 10, (n) => ({ net: [row(0), row(1.5), row(3)], rows: list(n - 1, (i) => row(6 + 3 * i)), tolerance })),
    join('inspect', 'segments', 100, (n) => ({ shape: path(n) })),
    join('evaluate', 'points and samples', 100, (n) => ({ shape: nurbs(n), t: list(n, (i) => (i * (n - 3)) / n) })),
    join('transform', 'points', 100, (n) => ({ shape: nurbs(n), reparameterize: 0.4, tolerance })),
  ]),
  ...rowsOf('/quadric/patch', [
    ['patch-whole', 'triangles, about', 7000, (n) => ({ surface: { type: 'sphere' }, tolerance: 7 / n })],
    ['patch-face', 'triangles, about', 7000, (n) => ({ method: 'face', surface: { type: 'sphere' }, tolerance: 12 / n })],
    ['patch-patchwork', 'patches', 200, (n) => ({ surface: ellipsoid, ...patchwork(n), tolerance })],
    ['patch-locate', 'points', 100, (n) => ({
      surface: ellipsoid,
      corners: [[3, 0, 0], [0, 2, 0], [0, 0, 1]],
      locate: list(n, (i) => onEllipsoid(0.8 + 0.6 * sin(i), 0.1 + i / n)),
      include: ['patches'],
    })],
    ['patch-chart', 'chart, which has no size', 1, () => ({ method: 'chart', surface: ellipsoid, projection_center: [0, 0, 1] })],
  ]),
  ...rowsOf('/quaternion/interp', [
    ...['biarc', 'spline', 'squad', 'slerp'].map((method) => [`rotation-${method}`, 'keys, 10 samples each', 100, (n) => ({ method, keys: keys(n), samples: 10 * n })]),
    ['rotation-constant_speed', 'keys, 10 samples each', 100, (n) => ({ keys: keys(n), timing: 'constant_speed', samples: 10 * n })],
    ['rotation-tolerance', 'keys', 100, (n) => ({ keys: keys(n), tolerance_deg: 0.1 })],
  ]),
];

export const large = [
  ...rowsOf('/conic/render', [
    ['large-render', 'points', 100000, (n) => ({ shape: { type: 'polyline', points: wave(n, 0.1) }, tolerance, include: ['polyline'] })],
  ]),
  ...rowsOf('/quaternion/interp', [['large-rotation', 'keys', 100000, (n) => ({ keys: keys(n), samples: n })]]),
];
