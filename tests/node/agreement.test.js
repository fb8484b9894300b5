// The schema and the server, on seeded changes to the examples and to the fuzzers' seeds.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { callJson, root } from './conica.js';
import { bodyOf, routes, validatorOf } from './schema.js';

const GRAFTS = Number(process.env.GRAFTS ?? 40); // tried on each object of each request
const BATCH = 200;

// What a schema could have told. Any other refusal is for the numbers, or for how they fit together.
const isStructural = ({ code, detail }) => /^(unknown|missing)_field$/.test(code) || / must be .*, not (an? \w+|true|false|null)\.|^This must (have \d+ (points|numbers|rows)|be above 0)|^A (size|tension) must be|is not known here|exclude each other/.test(detail);

// These depend on the kind of conic, on the words for a pen, on a matrix's size, or on the setting that a curve matches.
const isConditional = ({ settings }, { detail, pointer = '' }) =>
  /is not an ellipse|^"pen_(up|down)" is required/.test(detail) ||
  pointer.startsWith('/surface/rows/') ||
  (settings && /^"(feed|power|depth)" is required|another "machine"/.test(detail));

// The server does not read what only an answer fills in, nor a curve's lesser forms beside a better one.
const UNREAD = /\/(weight_points|distances|tangents|arcs|nesting|conic|length|area|box|polyline|nurbs)(\/|$)/;

const seeds = JSON.parse(readFileSync(`${root}tests/fuzz/seeds.json`, 'utf8'));
seeds.render.push(
  { shape: { type: 'svg', document: '<svg><circle r="1"/></svg>', dpi: 72, colors: 'black', frame: 'page' } },
  { shape: { type: 'dxf', document: '0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n40\n1\n0\nENDSEC\n0\nEOF\n', file_units: 'mm', layers: ['0'], flat: true } },
  { shape: { type: 'curve', nurbs: { degree: 2, points: [[0, 0], [1, 1], [2, 0]] } } },
);
const requestsOf = ({ post }) => [...Object.values(bodyOf(post).examples).map(({ value }) => value), ...seeds[post.operationId]];
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

// Each value with its path. Of a list of numbers or points, the first item stands for all.
function* placesIn(value, path = []) {
  yield [path, value];
  if (typeof value !== 'object' || value === null) return;
  for (const [key, inner] of Object.entries(value))
    if (isObject(value) || isObject(inner) || key === '0') yield* placesIn(inner, [...path, key]);
}

function changed(request, path, value) {
  const copy = structuredClone(request);
  const owner = path.slice(0, -1).reduce((node, key) => node[key], copy);
  if (value === undefined) delete owner[path.at(-1)];
  else owner[path.at(-1)] = value;
  return { path, request: copy };
}

let state = 1;
const pick = (list) => list[(state = (state * 48271) % 2147483647) % list.length];

function* changesOf(request, members) {
  for (const [path, value] of placesIn(request)) {
    const others = [true, 'zzzz', 2, 0.5, 0, -1, [], {}, [value]];
    if (Array.isArray(value)) others.push(value.slice(1), [...value, value.at(-1)]);
    if (Array.isArray(value) && value.length <= 3 && value.every(Number.isFinite)) others.push({ x: value[0], y: value[1], z: value[2] });
    if (/\D/.test(path.at(-1))) others.push(undefined);
    if (path.length > 0) yield* others.map((other) => changed(request, path, other));
    if (!isObject(value)) continue;
    const near = members.filter(({ depth }) => (depth === 0) === (path.length === 0));
    for (const { name, member } of [{ name: 'zzzz', member: 1 }, ...Array.from({ length: GRAFTS }, () => pick(near))])
      yield changed(request, [...path, name], member);
  }
}

for (const [path, item] of routes) {
  test(`${path}: the schema takes what the server does, and no form that it refuses`, () => {
    const validate = validatorOf(bodyOf(item.post).request.$ref);
    const members = requestsOf(item).flatMap((request) =>
      [...placesIn(request)].filter(([at]) => at.length > 0 && /\D/.test(at.at(-1))).map(([at, member]) => ({ name: at.at(-1), depth: at.length - 1, member })),
    );
    const trials = JSON.parse(JSON.stringify(requestsOf(item).flatMap((request) => [{ path: [], request }, ...changesOf(request, members)])));
    const disagreements = new Map();
    const counts = { taken: 0, refused: 0 };
    for (let first = 0; first < trials.length; first += BATCH) {
      const some = trials.slice(first, first + BATCH);
      callJson(path, some.map(({ request }) => request)).forEach((answer, i) => {
        const [{ request }, pointer] = [some[i], `/${some[i].path.join('/')}`];
        const unread = JSON.stringify(request).includes('"curve"') && UNREAD.test(pointer) && !/"polyline":\[[^\]]*\{"x"/.test(JSON.stringify(request));
        const taken = !answer.code;
        if (taken ? unread : !isStructural(answer) || isConditional(request, answer)) return;
        counts[taken ? 'taken' : 'refused']++;
        if (validate(request) !== taken) disagreements.set(taken ? `taken: ${pointer}` : answer.detail, request);
      });
    }
    assert.equal([...disagreements].map(([what, request]) => `${what}\n    ${JSON.stringify(request)}\n`).join(''), '');
    assert.ok(counts.taken > 200 && counts.refused > 500, JSON.stringify(counts));
  });
}
