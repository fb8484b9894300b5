// The glb export, judged by the Khronos validator and played by three.js.
import assert from 'node:assert/strict';
import test from 'node:test';
import validator from 'gltf-validator';
import { AnimationMixer, Box3, LoopOnce, Quaternion, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { call, callJson, example } from './conica.js';

async function load(route, request, query = '') {
  const bytes = new Uint8Array(call(`${route}?format=glb${query}`, request));
  const { issues } = await validator.validateBytes(bytes);
  assert.equal(issues.numErrors + issues.numWarnings, 0, JSON.stringify(issues.messages));
  return new GLTFLoader().parseAsync(bytes.buffer, '');
}

const keys = [0, 80, 150, 300, 20].map((angle, i) => ({ axis: [1, i, 2 - i], angle_deg: angle }));

for (const method of ['biarc', 'spline', 'squad', 'slerp']) {
  test(`a ${method} track plays within its tolerance`, async () => {
    const start = 1.3e9;
    const motion = { method, keys, times: [0, 0.7, 2.1, 2.9, 4.3].map((t) => start + t) };
    const gltf = await load('/quaternion/interp', { ...motion, tolerance_deg: 0.1, order: 'wxyz' });
    const truth = callJson('/quaternion/interp', { ...motion, samples: 1500 });
    const mixer = new AnimationMixer(gltf.scene);
    mixer.clipAction(gltf.animations[0]).setLoop(LoopOnce).play();
    const node = gltf.scene.getObjectByName('conica');
    assert.ok(node.isMesh);
    truth.quaternions.slice(0, -1).forEach((q, i) => {
      mixer.setTime(truth.times[i] - start);
      const angle = node.quaternion.clone().normalize().angleTo(new Quaternion(...q));
      assert.ok(angle <= (0.1 * Math.PI) / 180, `${angle} radians off at sample ${i}`);
    });
  });
}

test('poses play along their path, within the tolerance', async () => {
  const motion = { keys, times: [0, 0.7, 2.1, 2.9, 4.3], positions: keys.map((_, i) => [i, i % 2, i * i]) };
  const gltf = await load('/quaternion/interp', { ...motion, tolerance_deg: 1, tolerance: 0.001 }, '&up=z&units=mm');
  const truth = callJson('/quaternion/interp', { ...motion, samples: 1500 });
  const mixer = new AnimationMixer(gltf.scene);
  mixer.clipAction(gltf.animations[0]).setLoop(LoopOnce).play();
  truth.positions.slice(0, -1).forEach((p, i) => {
    mixer.setTime(truth.times[i]);
    assert.ok(gltf.scene.getObjectByName('conica').position.distanceTo(new Vector3(...p)) <= 0.001);
  });
});

test('odd tracks are valid, or refused', async () => {
  const still = await load('/quaternion/interp', { keys: [[0, 0, 0, 1]] });
  assert.equal(still.animations[0].tracks[0].times.length, 1);
  const late = await load('/quaternion/interp', { keys, at: [1, 2.5], decimals: 2 });
  assert.deepEqual([...late.animations[0].tracks[0].times], [0, 1.5]);
  assert.throws(() => call('/quaternion/interp?format=glb', { keys, at: [2, 1] }), /"pointer":"\/at\/1"/);
  assert.throws(() => call('/quaternion/interp?format=glb', { keys, at: [] }), /invalid_value/);
});

test('a mesh has the triangles of the answer', async () => {
  const request = example('patch-patch');
  const mesh = (await load('/quadric/patch', request)).scene.getObjectByName('conica');
  const { triangles } = callJson('/quadric/patch', request).mesh;
  assert.ok(Math.abs(mesh.geometry.index.count / 3 / triangles.length - 1) < 0.05);
  assert.equal(mesh.material.side, 2);
  const { position } = (await load('/quadric/patch', { surface: { type: 'sphere', radius: 2 } })).scene.children[0].geometry.attributes;
  for (let i = 0; i < position.count; i++) {
    assert.ok(Math.abs(Math.hypot(position.getX(i), position.getY(i), position.getZ(i)) - 2) < 1e-6);
  }
});

test('up and units stand a part upright, in metres', async () => {
  const mast = { surface: { type: 'cylinder', radius: 1 }, heights: [0, 100], caps: true };
  const top = async (query) => new Box3().setFromObject((await load('/quadric/patch', mast, query)).scene).max;
  assert.equal((await top('')).z, 100);
  assert.ok(Math.abs((await top('&up=z&units=mm')).y - 0.1) < 1e-9);
  assert.ok(Math.abs((await top('&up=y&units=inch')).z - 2.54) < 1e-9);
});

test('a file with nothing to draw still has a scene', async () => {
  assert.ok((await load('/conic/render', { shape: { type: 'svg', d: 'M0 0' } })).scene);
});

test('each polyline is a line strip', async () => {
  const shape = [1, 2].map((radius) => ({ type: 'circle', radius }));
  const lines = (await load('/conic/render', { shape, steps: 6 })).scene.children[0].children;
  assert.deepEqual(lines.map((line) => [line.isLine, line.geometry.attributes.position.count]), [[true, 7], [true, 7]]);
  assert.deepEqual([...lines[1].geometry.attributes.position.array.slice(0, 3)], [2, 0, 0]);
});
