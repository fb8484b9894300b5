// Usage: files.js BUILD_FOLDER
// Reading drawings and tables: from the file's bytes to finished curves or packed columns.
import { execFileSync } from 'node:child_process';

import { answer, drawings, trajectory } from './answers.js';
import { bytes, median, printTable, time, times, verdict } from './report.js';

const SETTINGS = { ROUNDS: 7, TURN_MS: 5 };
const sum = (rows, figure) => rows.reduce((total, row) => total + row[figure], 0);
const rate = (size, ns) => (1000 * size) / ns;

const real = [{ name: 'files-dxf', kind: 'dxf', target: 100 }, { name: 'files-svg', kind: 'svg', target: 50 }];
await printTable(real.filter(({ kind }) => Object.keys(drawings(kind)).length > 0), ({ kind, target }) => {
  const rows = answer('/join?method=inspect', drawings(kind), SETTINGS);
  const speed = rate(sum(rows, 'body'), sum(rows, 'parseNs'));
  const peer = kind === 'dxf' && execFileSync('/usr/bin/python3', ['tests/bench/peer_ezdxf.py', ...rows.map(({ file }) => file)], { encoding: 'utf8' });
  const ratios = peer && peer.trim().split('\n').map((ns, i) => ns / rows[i].parseNs).filter(Boolean);
  return {
    files: `${rows.length}, of ${bytes(sum(rows, 'body'))}`,
    'MB/s, all': verdict(speed.toFixed(0), speed >= target),
    target: String(target),
    'MB/s, median file': median(rows.map((row) => rate(row.body, row.parseNs))).toFixed(0),
    'beside ezdxf: median, least (target 30×)': ratios ? verdict(`${times(median(ratios))}, ${times(Math.min(...ratios))}`, Math.min(...ratios) >= 30) : '',
  };
});

const desk = trajectory('tum_fr2_desk.txt');
await printTable((desk ? ['biarc', 'spline', 'slerp'] : []).map((method) => ({ name: `poses-${method}`, method })), ({ method }) => {
  const [row] = answer(`/quaternion/interp?method=${method}&rate=30&format=tum`, desk, SETTINGS);
  const peer = Number(execFileSync('/usr/bin/python3', ['tests/bench/peer_scipy.py', row.file, method, '30']));
  return { Conica: time(row.ns), 'numpy and SciPy': time(peer), 'speed (target 20×)': verdict(times(peer / row.ns), peer >= 20 * row.ns) };
});

const repeat = (count, piece) => Array.from({ length: count }, (_, i) => piece(i, (i % 300) * 7.1234567, Math.floor(i / 300) * 5.7654321)).join('');
const entity = (type, i, groups) => `0 ${type} 5 ${i.toString(16)} 330 1F 100 AcDbEntity 8 CUT 100 AcDb${type} ${groups} `;
const made = [
  {
    name: 'growth-dxf',
    file: (n) => `0 SECTION 2 ENTITIES ${repeat(n, (i, x, y) => (i % 3
      ? entity('LINE', i, `10 ${x} 20 ${y} 30 0.0 11 ${x + 3} 21 ${y + 1} 31 0.0`)
      : entity('ARC', i, `10 ${x} 20 ${y} 30 0.0 40 2.5 100 AcDbArc 50 10.0 51 130.0`)))}0 ENDSEC 0 EOF `.replaceAll(' ', '\n'),
  },
  {
    name: 'growth-svg',
    file: (n) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2200 2200">\n${repeat(n, (i, x, y) =>
      `<path id="p${i}" style="fill:none;stroke:#ff0000" d="m ${x.toFixed(4)},${y.toFixed(4)} c 1.2345,0.5432 2.3456,1.6543 3.4567,0.7654 l 0.8765,2.9876 z"/>\n`)}</svg>`,
  },
  { name: 'growth-csv', file: (n) => `x,y\n${repeat(n, (i, x, y) => `${x.toFixed(6)},${y.toFixed(6)}\n`)}` },
];
await printTable(made, ({ name, file }) => {
  const [usual, tenfold] = answer('/join?method=inspect', { [`${name}-5000`]: file(5000), [`${name}-50000`]: file(50000) }, SETTINGS);
  const growth = (figure) => verdict(times(tenfold[figure] / usual[figure]), tenfold[figure] <= 12 * usual[figure]);
  return {
    'size at tenfold': bytes(tenfold.body),
    time: time(tenfold.parseNs),
    'MB/s': rate(tenfold.body, tenfold.parseNs).toFixed(0),
    'time growth (at most 12×)': growth('parseNs'),
    'memory growth (at most 12×)': growth('parseMemory'),
    'memory / file (under 10×)': verdict(times(tenfold.parseMemory / tenfold.body), tenfold.parseMemory < 10 * tenfold.body),
  };
});
