// Loads a polyline into a three.js geometry, with no parsing.
import { BufferAttribute, BufferGeometry } from 'three';

const conica = new URLSearchParams(location.search).get('conica') ?? 'http://localhost:8080';
const response = await fetch(`${conica}/conic/render?format=f32`, {
  method: 'POST',
  headers: { 'Content-Type': 'application/json' },
  body: JSON.stringify({ shape: { type: 'ellipse', axes: [[3, 0, 0], [0, 2, 1]] }, steps: 64 }),
});
if (!response.ok) throw new Error((await response.json()).detail);

const width = Number(response.headers.get('Conica-Dimension'));
const positions = new BufferAttribute(new Float32Array(await response.arrayBuffer()), width);
const geometry = new BufferGeometry().setAttribute('position', positions);

geometry.computeBoundingBox();
document.querySelector('output')?.append(`${positions.count} vertices, up to x = ${geometry.boundingBox?.max.x}`);
