// Usage: release.js BUILD_FOLDER
// Requests from bytes to bytes, beside the first release as built in BUILD_FOLDER/first-release.
import assert from 'node:assert/strict';

import { answer, build, icons } from './answers.js';
import { bytes, median, printTable, time, times, verdict, whole } from './report.js';
import { large, methods } from './requests.js';

const ROUNDS = Number(process.env.ROUNDS || 5);
const TARGETS = { 'render-fewest-nurbs': 5, 'join-composite': 10, 'join-shaped_spline': 10, 'join-transform': 10, 'large-render': 4, 'biarc-fit-icons': 3 };
const SLOWEST = 0.9; // any row may seem this slow by noise alone
const NEWER = /^join-(spline|chain|fillet)|^biarc-(toolpath|surface_spline)|^patch-face/;

const rows = [...methods, ...large].filter(({ name }) => !NEWER.test(name)).map((row) => ({ ...row, requests: () => [row.request(row.usual)] }));
if (icons().length > 0) {
  rows.push({ name: 'biarc-fit-icons', route: '/biarc', requests: () => icons().map((d) => ({ method: 'fit', shape: { type: 'svg', d }, tolerance: 0.0016, include: [] })) });
}

const sum = (figures, figure) => figures.reduce((total, each) => total + figure(each), 0);
const sizeOf = ({ text }) => sum(JSON.parse(text).curves ?? [], ({ polyline, arcs }) => (polyline ?? arcs ?? []).length);

await printTable(rows, ({ name, route, requests }) => {
  const bodies = Object.fromEntries(requests().map((request, i) => [`${name}-${i}.json`, JSON.stringify(request)]));
  const settings = { ROUNDS: 3, TURN_MS: Object.keys(bodies).length > 1 ? 1 : 5 };
  const turns = Array.from({ length: ROUNDS }, () => [build, `${build}/first-release/build`].map((side) => answer(route, bodies, settings, side)));
  turns[0].flat().forEach(({ text, file }) => assert(!JSON.parse(text).code, `${file}: ${text}`));
  const [now, then] = [0, 1].map((side) => ({
    ns: median(turns.map((turn) => sum(turn[side], ({ ns }) => ns))),
    memory: Math.max(...turns[0][side].map(({ memory }) => memory)),
    size: sum(turns[0][side], sizeOf),
  }));
  const speed = median(turns.map((turn) => sum(turn[1], ({ ns }) => ns) / sum(turn[0], ({ ns }) => ns)));
  return {
    time: time(now.ns),
    "the release's": time(then.ns),
    speed: verdict(times(speed), speed >= (TARGETS[name] ?? SLOWEST)),
    target: TARGETS[name] ? `${TARGETS[name]}×` : '',
    'vertices or arcs: now, then': now.size ? `${whole(now.size)}, ${whole(then.size)}` : '',
    'memory: now, then': `${bytes(now.memory)}, ${bytes(then.memory)}`,
  };
});
