// The service that one would write with fastify and three.js. It takes Conica's requests.
import Fastify from 'fastify';
import { EllipseCurve, Quaternion } from 'three';

const app = Fastify({ bodyLimit: 16 << 20 });

app.post('/conic/render', async ({ body: { shape, steps, decimals } }) => {
  const points = new EllipseCurve(0, 0, ...shape.radii).getPoints(steps);
  const scale = 10 ** decimals;
  const polyline =
    decimals === undefined
      ? points.map((p) => [p.x, p.y])
      : points.map((p) => [Math.round(p.x * scale) / scale, Math.round(p.y * scale) / scale]);
  return { curves: [{ polyline }] };
});

app.post('/quaternion/interp', async ({ body }) => {
  const keys = body.keys.map((key) => new Quaternion().fromArray(key));
  const sample = new Quaternion();
  const times = [];
  const quaternions = [];
  for (let i = 0; i < body.samples; i++) {
    const t = (i * (keys.length - 1)) / (body.samples - 1);
    const k = Math.min(Math.floor(t), keys.length - 2);
    times.push(t);
    quaternions.push(sample.slerpQuaternions(keys[k], keys[k + 1], t - k).toArray());
  }
  return { times, quaternions };
});

console.log(`listening on ${await app.listen({ host: '127.0.0.1', port: 0 })}`);
