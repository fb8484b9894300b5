// Usage: toolpaths.js BUILD_FOLDER
// From a drawing's bytes to a laser's program.
import assert from 'node:assert/strict';

import { answer, drawings } from './answers.js';
import { median, printTable, time, times, verdict } from './report.js';
import { plate } from './requests.js';

const SETTINGS = { ROUNDS: 5, TURN_MS: 1 };
const LASER = '/biarc?format=gcode&machine=laser&power=800&feed=600&flat=true';
const made = ({ text }) => text.endsWith('M2\n');

// A drawing that states no units gets them, and one that crosses itself is cut with no kerf.
function programOf(name, body) {
  const attempt = (fields) => answer(LASER + fields, { [name]: body }, SETTINGS)[0];
  let [fields, row] = ['', attempt('&kerf=0.2')];
  if (row.text.includes('"/file_units"')) [fields, row] = ['&file_units=mm', attempt('&kerf=0.2&file_units=mm')];
  if (row.text.includes('crosses itself')) row = attempt(fields);
  assert(made(row), `${name}: ${row.text}`);
  return { name, ns: row.ns };
}

const real = Object.entries({ ...drawings('dxf'), ...drawings('svg') });
await printTable(real.length > 0 ? [{ name: 'toolpath-drawings' }] : [], () => {
  const rows = real.map(([name, body]) => programOf(name, body)).sort((a, b) => b.ns - a.ns);
  return {
    files: String(rows.length),
    median: time(median(rows.map(({ ns }) => ns))),
    'slowest (under 100 ms)': verdict(time(rows[0].ns), rows[0].ns < 1e8),
    'the slowest three': rows.slice(0, 3).map(({ name, ns }) => `${name} ${time(ns)}`).join(', '),
  };
});

await printTable([{ name: 'toolpath-holes' }], () => {
  const bodies = Object.fromEntries([1000, 10000].map((n) => [`holes-${n}.json`, JSON.stringify({ shape: plate(n), kerf: 0.2 })]));
  const [usual, tenfold] = answer(LASER.replace('&flat=true', ''), bodies, SETTINGS);
  assert(made(usual) && made(tenfold));
  return { '1,000 holes': time(usual.ns), '10,000 holes': time(tenfold.ns), 'growth (at most 15×)': verdict(times(tenfold.ns / usual.ns), tenfold.ns <= 15 * usual.ns) };
});
