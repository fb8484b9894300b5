// Calls all five routes, and sends a batch and a file, with types generated from openapi.yaml.
import createClient from 'openapi-fetch';
import type { components, paths } from './conica.js';

export async function tour(baseUrl: string): Promise<(number | string | undefined)[]> {
  // A list in the query is written with commas.
  const conica = createClient<paths>({ baseUrl, querySerializer: { array: { style: 'form', explode: false } } });

  const drawn = await conica.POST('/conic/render', {
    body: { shape: { type: 'circle', radius: 1, sweep_deg: 90 }, steps: 4 },
  });
  if (drawn.error) throw new Error(drawn.error.detail);
  const quarter = (drawn.data as Json<'CurvesAnswer'>).curves[0];

  const joined = await conica.POST('/join', {
    body: { method: 'g2_weights', shape: quarter, points: [[0, 1], [-2, 1], [-2, 0]] },
  });
  const spline = await conica.POST('/biarc', { body: { points: [[0, 0], [2, 1], [4, 0]] } });
  const sphere = await conica.POST('/quadric/patch', { body: { surface: { type: 'sphere' }, tolerance: 0.1 } });
  const motion = await conica.POST('/quaternion/interp', {
    body: { keys: [[0, 0, 0, 1], { axis: [0, 0, 1], angle_deg: 90 }], samples: 5 },
  });
  const batch = await conica.POST('/conic/render', {
    body: [{ shape: { type: 'circle', radius: 1 } }, { shape: { type: 'circle', radius: 0 } }],
  });
  const fitted = await conica.POST('/biarc', {
    params: { query: { method: 'fit', tolerance: 0.01, include: ['segments', 'length'] } },
    body: '<svg width="9mm" height="9mm" viewBox="0 0 9 9"><rect width="4" height="2"/></svg>',
    bodySerializer: (file) => file,
  });

  return [
    quarter.polyline?.length,
    (joined.data as Json<'CurvesAnswer'>).joints?.[0].continuity,
    (spline.data as Json<'CurvesAnswer'>).curves[0].arcs?.length,
    (sphere.data as Json<'SurfaceAnswer'>).patches?.length,
    (motion.data as Json<'TrackAnswer'>).quaternions?.length,
    (batch.data as Json<'Problem'>[])[1].code,
    (fitted.data as Json<'CurvesAnswer'>).curves[0].length?.toFixed(6),
  ];
}

// A route has exports too, so its answer is narrowed to the JSON one.
type Json<Name extends keyof components['schemas']> = components['schemas'][Name];
