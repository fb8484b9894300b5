// GET /docs, in Chromium.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import test from 'node:test';
import { guarded, pageTest, server, settled } from './browser.js';
import { callJson } from './conica.js';
import { api, bodyOf, resolve, routes } from './schema.js';

async function browse(page, fragment = '', { url } = server) {
  await page.goto(`${url}/docs${fragment}`);
  await page.waitForSelector('#Problem');
}

// The names of all members that the document has anywhere.
function* membersIn(node) {
  if (typeof node !== 'object' || node === null) return;
  yield* Object.keys(node.properties ?? {});
  for (const inner of Object.values(node)) yield* membersIn(inner);
}

test('/openapi.json is the document, and needs no token', async () => {
  const response = await fetch(`${guarded.url}/openapi.json`);
  assert.equal(response.headers.get('Content-Type'), 'application/json');
  assert.deepEqual(await response.json(), api);
});

pageTest('it has each member and parameter, and no link that leads nowhere', async (page) => {
  await browse(page, '', guarded);
  const shown = new Set((await page.locator('th').allTextContents()).map((name) => name.split('.').at(-1)));
  const parameters = routes.flatMap(([, { post }]) => post.parameters.map((p) => (p.$ref ? resolve(p.$ref) : p).name));
  assert.deepEqual([...membersIn(api.components.schemas), ...parameters].filter((name) => !shown.has(name)), []);
  assert.deepEqual(await page.$$eval('a[href^="#"]', (links) => links.map((a) => a.hash).filter((hash) => !document.getElementById(hash.slice(1)))), []);
  assert.doesNotMatch(await page.textContent('main'), /undefined|\[object|`/);
});

pageTest('the command under each method gives its answer', async (page) => {
  await browse(page);
  const examples = routes.flatMap(([path, { post }]) => Object.entries(bodyOf(post).examples).map(([name, { value }]) => [path, `${post.operationId}-${name}`, value]));
  assert.equal(await page.locator('pre').count(), examples.length);
  for (const [path, name, request] of examples) {
    const command = await page.textContent(`section:has(a[href="./#example=${name}"]) pre`);
    assert.deepEqual(JSON.parse(execFileSync('sh', ['-c', command])), callJson(path, request), name);
  }
});

pageTest('a link opens at its section, a search finds one, and an example opens in the playground', async (page) => {
  await browse(page, '#JoinFillet');
  await page.waitForFunction(() => Math.abs(document.getElementById('JoinFillet').getBoundingClientRect().top) < 100);
  await page.fill('#filter', 'Focal_Length');
  assert.deepEqual(await page.locator('#contents a:visible').allTextContents(), ['face', 'Conic', 'Shape: parabola', 'Surface: paraboloid']);
  await page.click('#JoinFillet a[href*=example]');
  await settled(page);
  assert.equal(await page.inputValue('#method'), 'join-fillet');
});

pageTest('on a phone nothing overflows', async (page) => {
  await browse(page);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
}, { viewport: { width: 360, height: 740 }, isMobile: true });
