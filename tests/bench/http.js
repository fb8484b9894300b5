// Usage: http.js BUILD_FOLDER
// The server beside fastify with three.js, under wrk on loopback.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

import { bytes, median, printTable, time, times, verdict, whole } from './report.js';
import { keys as keysOf } from './requests.js';

const ROUNDS = Number(process.env.ROUNDS || 5);
const SECONDS = Math.ceil(Number(process.env.TURN_MS || 1000) / 1000); // wrk takes whole seconds
const CONNECTIONS = 16;

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const conica = (threads) => [`${process.argv[2]}/conica`, 'serve', '--host', '127.0.0.1', '--port', '0', '--threads', threads, '--workers', threads];
const peer = [process.execPath, beside('peer_server.js')];

const near = (a, b, slack) => a.every((x, i) => Math.abs(x - b[i]) <= slack);

function ellipse(steps, { decimals, query = '', slack = 1e-11 } = {}) {
  return {
    route: '/conic/render',
    query,
    body: { shape: { type: 'ellipse', radii: [5, 3] }, steps, decimals, include: ['polyline'] },
    async check(response) {
      const numbers = response.headers.get('content-type').includes('json')
        ? (await response.json()).curves[0].polyline.flat()
        : new Float32Array(await response.arrayBuffer());
      assert.equal(numbers.length, 2 * (steps + 1));
      for (let i = 0; i <= steps; i++) {
        const t = (2 * Math.PI * i) / steps;
        assert(near([5 * Math.cos(t), 3 * Math.sin(t)], numbers.slice(2 * i, 2 * i + 2), slack), `vertex ${i} is wrong`);
      }
    },
  };
}

function rotations(keyCount, samples) {
  const keys = Array.from({ length: keyCount }, (_, k) => {
    const half = 0.2 + 0.13 * k;
    return [...[0.8 * Math.cos(k), 0.8 * Math.sin(k), 0.6].map((x) => x * Math.sin(half)), Math.cos(half)];
  });
  return {
    route: '/quaternion/interp',
    query: '',
    body: { keys, samples },
    async check(response) {
      const { quaternions } = await response.json();
      assert.equal(quaternions.length, samples);
      assert(quaternions.every((q) => Math.abs(Math.hypot(...q) - 1) < 1e-9), 'a quaternion is not of unit length');
      keys.forEach((key, k) => {
        assert(near(key, quaternions[Math.round((k * (samples - 1)) / (keyCount - 1))], 0.005), `key ${k} is missed`);
      });
    },
  };
}

// As many samples as keys, so that each is a key again.
function longTrack(count) {
  const body = { method: 'slerp', keys: keysOf(count), samples: count };
  return {
    route: '/quaternion/interp',
    query: '',
    body,
    connections: 1,
    turns: 3, // a second holds too few requests to count
    async check(response) {
      const { quaternions } = await response.json();
      assert.equal(quaternions.length, count);
      assert(quaternions.every((q, i) => near(q, body.keys[i], 1e-9)), 'a key is missed');
    },
  };
}

function toolpath() {
  return {
    route: '/biarc',
    query: '?format=gcode',
    body: { method: 'fit', shape: { type: 'ellipse', radii: [50, 12] }, tolerance: 0.01 },
    async check(response) {
      const arcs = (await response.text()).match(/^G3 /gm).length;
      assert(arcs >= 4 && arcs <= 45, `${arcs} arcs came`);
    },
  };
}

const running = new Set();
process.on('exit', () => running.forEach((child) => child.kill()));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

// Starts a server, and checks its answer to the row's request.
async function start(command, row) {
  const child = spawn(command[0], command.slice(1), { stdio: ['ignore', 'pipe', 'inherit'] });
  running.add(child);
  for await (const line of createInterface(child.stdout)) {
    const url = line.match(/http:\/\/127\.0\.0\.1:\d+/)[0] + row.route + (command === peer ? '' : row.query);
    const body = JSON.stringify(row.body);
    const response = await fetch(url, { method: 'POST', body, headers: { 'Content-Type': 'application/json', Connection: 'close' } });
    assert.equal(response.status, 200);
    await row.check(response);
    const file = `${process.argv[2]}/bench-body-${child.pid}.json`;
    writeFileSync(file, body);
    return { child, url, file, connections: row.connections ?? CONNECTIONS, turns: [] };
  }
  throw new Error(`${command.join(' ')} did not start`);
}

async function load({ url, file, connections }, seconds) {
  const flags = ['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout', '30s', '-s', beside('post.lua'), url];
  const { stdout } = await promisify(execFile)('wrk', flags, { env: { ...process.env, BODY: file } });
  const figures = JSON.parse(stdout.trim().split('\n').at(-1));
  assert.equal(figures.errors, 0, `requests to ${url} failed`);
  return figures;
}

function finish({ child, file, turns }) {
  const memory = 1024 * readFileSync(`/proc/${child.pid}/status`, 'utf8').match(/VmHWM:\s*(\d+)/)[1];
  child.kill();
  running.delete(child);
  rmSync(file);
  return { rate: median(turns.map((t) => t.rate)), p99: median(turns.map((t) => t.p99)), memory };
}

async function compare(servers, row) {
  await Promise.all(servers.map((server) => load(server, 1))); // lets Node compile its hot code
  for (let round = 0; round < ROUNDS; round++)
    for (const server of servers) server.turns.push(await load(server, SECONDS * (row.turns ?? 1)));
  return servers.map(finish);
}

// Each row has fresh servers, so that their memory is its own.
const race = async (row, commands) => compare(await Promise.all(commands.map((command) => start(command, row))), row);

await printTable(
  [
    { name: 'http-small', work: 'an ellipse in 8 steps', target: 1.8, ...ellipse(8) },
    { name: 'http-full', work: 'in 1,000 steps', target: 4, ...ellipse(1000) },
    { name: 'http-decimals', work: 'with `decimals` 6', target: 7, ...ellipse(1000, { decimals: 6, slack: 5.1e-7 }) },
    { name: 'http-f32', work: "as `f32`, against the peer's JSON", target: 12, ...ellipse(1000, { query: '?format=f32', slack: 3e-7 }) },
    { name: 'http-rotations', work: '1,000 rotations from 8 keys', target: 5, ...rotations(8, 1000) },
    { name: 'http-large', work: '100,000 rotations from as many keys, by `slerp`', target: 3, ...longTrack(100000) },
  ],
  async (row) => {
    const [ours, theirs] = await race(row, [conica(1), peer]);
    const speed = ours.rate / theirs.rate;
    const share = ours.memory / theirs.memory;
    return {
      work: row.work,
      'Conica, a second': ours.rate < 100 ? ours.rate.toFixed(1) : whole(ours.rate),
      'peer, a second': theirs.rate < 100 ? theirs.rate.toFixed(1) : whole(theirs.rate),
      speed: times(speed),
      target: verdict(`${row.target}×`, speed >= row.target),
      '99th percentile: Conica, peer': `${time(ours.p99)}, ${time(theirs.p99)}`,
      'memory: Conica, peer': `${bytes(ours.memory)}, ${bytes(theirs.memory)}`,
      'memory share (target 20%)': verdict(`${Math.round(100 * share)}%`, share <= 0.2),
    };
  },
);

// One client that waits for each answer, on one connection.
await printTable([{ name: 'http-batch', work: '1,000 ellipses in 8 steps', ...ellipse(8), connections: 1 }], async (row) => {
  const check = async (response) => {
    const answers = await response.json();
    assert.equal(answers.length, 1000);
    for (const answer of answers) await row.check(Response.json(answer));
  };
  const servers = await Promise.all([row, { ...row, body: Array(1000).fill(row.body), check }].map((each) => start(conica(1), each)));
  const [single, batch] = await compare(servers, row);
  const share = single.rate / 1000 / batch.rate;
  return {
    work: row.work,
    'one by one': time(1000e9 / single.rate),
    'as a batch': time(1e9 / batch.rate),
    'share (target 33%)': verdict(`${Math.round(100 * share)}%`, share < 1 / 3),
  };
});

// wrk shares the processors, and the longer an answer is, the more it takes of them.
await printTable(
  [
    { name: 'threads-fit', work: 'an ellipse fitted with arcs, as G-code', ...toolpath() },
    { name: 'threads-rotations', work: '1,000 rotations from 8 keys', ...rotations(8, 1000) },
  ],
  async (row) => {
    const [one, two] = await race(row, [conica(1), conica(2)]);
    return {
      work: row.work,
      '1 thread, a second': whole(one.rate),
      '2 threads, a second': whole(two.rate),
      gain: times(two.rate / one.rate),
    };
  },
);
