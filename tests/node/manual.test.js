// The manual's commands and recipes, run as they are printed.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import test from 'node:test';
import { chromium } from 'playwright-core';
import { root } from './conica.js';
import { startServer } from './server.js';

// These build, install or start things, and have tests of their own, or need a container engine.
const ELSEWHERE = /^(\w+=\S+ )*(make|sudo|docker|buildah|mmdebstrap|kubectl|systemctl|cc|git|perf|conica) /m;

const pages = ['README.md', ...readdirSync(`${root}docs`).filter((name) => name.endsWith('.md')).map((name) => `docs/${name}`)];

test('the manual', async (t) => {
  const server = await startServer();
  const folder = mkdtempSync(join(tmpdir(), 'conica-'));
  t.after(() => server.stop());
  t.after(() => rmSync(folder, { recursive: true }));
  for (const name of ['api', 'build', 'docs', 'openapi.yaml']) symlinkSync(root + name, join(folder, name));
  symlinkSync(`${root}tests/node_modules`, join(folder, 'node_modules'));
  const run = (script) => execFileSync('bash', ['-euo', 'pipefail', '-c', script], { cwd: folder, encoding: 'utf8', stdio: 'pipe' });

  for (const page of pages) {
    await t.test(`${page}: commands work, and links lead somewhere`, () => {
      const text = readFileSync(root + page, 'utf8');
      for (const [, script] of text.matchAll(/```sh\n([^]*?)```/g)) {
        if (ELSEWHERE.test(script)) continue;
        const output = run(script.replaceAll('localhost:8080', new URL(server.url).host));
        assert.doesNotMatch(output, /urn:conica:problem|^null$/m, script);
      }
      for (const [, target] of text.matchAll(/\]\((?!http)([^)#]+)/g)) {
        assert.ok(existsSync(join(root, dirname(page), target)), `${target} is missing`);
      }
    });
  }

  await t.test('the recipes leave their files', () => {
    assert.deepEqual(readFileSync(join(folder, 'bracket.svg')), readFileSync(`${root}docs/images/bracket.svg`));
    assert.deepEqual(readFileSync(join(folder, 'preview.svg')), readFileSync(`${root}docs/images/bracket-toolpath.svg`));
    assert.match(readFileSync(join(folder, 'bracket.nc'), 'utf8'), /^M3 S10000$/m);
    const program = readFileSync(join(folder, 'outline.nc'), 'utf8');
    assert.equal(program.match(/^G0 X/gm).length, 2);
    assert.match(program, /^G[23] /m);
    const stl = readFileSync(join(folder, 'ball.stl'));
    assert.equal(stl.length, 84 + 50 * stl.readUInt32LE(80));
  });

  await t.test('the TypeScript client compiles strictly, and calls every route', async () => {
    copyFileSync(`${root}docs/recipes/client.ts`, join(folder, 'client.ts'));
    writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
    run('node_modules/.bin/tsc --strict --module nodenext --target es2022 --skipLibCheck client.ts');
    const { tour } = await import(join(folder, 'client.js'));
    assert.deepEqual(await tour(server.url), [5, 'G2', 4, 8, 5, 'invalid_value', '12.000000']);
  });

  await t.test('a page on another port loads f32 into three.js', async () => {
    const site = createServer((request, response) => {
      const { pathname } = new URL(request.url, 'http://site');
      const file = join(folder, pathname.startsWith('/node_modules/') ? '' : 'docs/recipes', pathname);
      response.writeHead(existsSync(file) ? 200 : 404, { 'Content-Type': file.endsWith('.js') ? 'text/javascript' : 'text/html' });
      response.end(existsSync(file) ? readFileSync(file) : '');
    }).listen(0, '127.0.0.1');
    await once(site, 'listening');
    const browser = await chromium.launch({ executablePath: '/usr/bin/chromium' });
    try {
      const tab = await browser.newPage();
      await tab.goto(`http://127.0.0.1:${site.address().port}/ellipse.html?conica=${server.url}`);
      assert.equal(await tab.locator('output:not(:empty)').textContent(), '65 vertices, up to x = 3');
    } finally {
      await browser.close();
      site.close();
    }
  });
});
