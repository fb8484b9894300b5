// Usage: scale.js BUILD_FOLDER
// Time and memory of every method at two sizes, and of large requests. The requests stay in
// BUILD_FOLDER/bench-requests, for a profiler.
import assert from 'node:assert/strict';

import { answer } from './answers.js';
import { bytes, printTable, time, times, verdict, whole } from './report.js';
import { large, methods } from './requests.js';

const MOST_GROWTH = 12;

function measure({ name, route, request }, sizes, settings) {
  const requests = sizes.map(request);
  const figures = answer(route, Object.fromEntries(sizes.map((n, i) => [`${name}-${n}.json`, JSON.stringify(requests[i])])), settings);
  figures.forEach(({ file, text }, i) => {
    const { code, detail, max_error: error } = JSON.parse(text);
    assert(!code, `${file}: ${detail}`);
    assert(!(error > requests[i].tolerance), `${file}: the tolerance is broken`);
  });
  return figures;
}

await printTable(methods, (row) => {
  const [usual, tenfold] = measure(row, [row.usual, 10 * row.usual], { ROUNDS: 7, TURN_MS: 10 });
  const growth = (figure) => verdict(times(tenfold[figure] / usual[figure]), tenfold[figure] <= MOST_GROWTH * usual[figure]);
  return {
    'usual size': `${whole(row.usual)} ${row.counts}`,
    time: time(usual.ns),
    'time at tenfold': time(tenfold.ns),
    [`time growth (at most ${MOST_GROWTH}×)`]: growth('ns'),
    memory: bytes(usual.memory),
    'memory at tenfold': bytes(tenfold.memory),
    [`memory growth (at most ${MOST_GROWTH}×)`]: growth('memory'),
    'answer growth': times(tenfold.size / usual.size),
  };
});

await printTable(large, (row) => {
  const [figures] = measure(row, [row.usual], { ROUNDS: 3 });
  return {
    size: `${whole(row.usual)} ${row.counts}`,
    request: bytes(figures.body),
    answer: bytes(figures.size),
    time: time(figures.ns),
    'in jansson': time(figures.parseNs),
    share: `${Math.round((100 * figures.parseNs) / figures.ns)}%`,
    memory: bytes(figures.memory),
  };
});
