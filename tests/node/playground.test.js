// The playground, used in Chromium with a mouse and a keyboard.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import test from 'node:test';
import { copied, figure, frame, guarded, open, pageTest, picture, requestOf, server, settled, type } from './browser.js';
import { call, callJson, example, root } from './conica.js';

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

async function drag(page, [x, y], dx, dy) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 6 });
  await page.mouse.up();
  await settled(page);
}

const handle = (page, pointer) => page.locator(`.handle[title="${pointer}"]`);
const pull = async (page, pointer, dx, dy) => drag(page, await middleOf(handle(page, pointer)), dx, dy);
const near = (a, b, slack) => assert.ok(Math.hypot(...a.map((x, i) => x - b[i])) <= slack, `${a} is not near ${b}`);

test('every file is built in, under a strict policy', async () => {
  for (const file of readdirSync(`${root}server/web`)) {
    const response = await fetch(server.url + ({ 'index.html': '/', 'reference.html': '/docs' }[file] ?? `/web/${file}`));
    assert.equal(await response.text(), readFileSync(`${root}server/web/${file}`, 'utf8'), file);
    assert.match(response.headers.get('Content-Security-Policy'), /^default-src 'none'(?!.*unsafe)/);
  }
});

pageTest('every example can be chosen and is drawn, and each export on offer exists', async (page) => {
  await open(page, 'render-fewest');
  const seen = [];
  for (const tab of await page.locator('nav button').all()) {
    await tab.click();
    for (const name of await page.$$eval('#method option', (options) => options.map((o) => o.value))) {
      await page.selectOption('#method', name);
      await settled(page);
      assert.deepEqual(await requestOf(page), example(name));
      assert.equal(await page.textContent('#notes'), '', name);
      const blue = await page.$eval('canvas', (canvas) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        let count = 0;
        for (let i = 0; i < data.length; i += 4) count += data[i + 3] > 128 && data[i + 2] > data[i] + 60;
        return count;
      });
      assert.ok(blue > 500, `${name} has ${blue} blue pixels`);
      const path = (await page.textContent('#path')).replace('POST ', '');
      const offered = await page.$$eval('#format option', (options) => options.map((o) => o.value));
      const { detail } = await (await fetch(`${server.url}${path}?format=x`, { method: 'POST', body: JSON.stringify(example(name)) })).json();
      assert.deepEqual(offered.sort(), detail.split('?format=')[1].match(/(?<=")\w+(?=")/g).sort(), name);
      seen.push(`${name}.json`);
    }
  }
  assert.deepEqual(seen.sort(), readdirSync(`${root}api/examples`).filter((name) => name.endsWith('.json')).sort());
});

pageTest('a dragged point follows the mouse, and the figures follow the point', async (page) => {
  await open(page, 'biarc-interpolate');
  const [[x, y], old] = [await middleOf(handle(page, '/points/1')), await picture(page)];
  await drag(page, [x, y], 30, -90);
  near(await middleOf(handle(page, '/points/1')), [x + 30, y - 90], 1.5);
  const request = await requestOf(page);
  assert.ok(request.points[1][0] > 40 && request.points[1][1] > 25);
  const answer = callJson('/biarc', request);
  assert.equal(Number(await figure(page, 'Vertices')), answer.curves[0].polyline.length);
  assert.equal(Number(await figure(page, 'max_error')), Number(answer.max_error.toPrecision(3)));
  assert.notEqual(await picture(page), old);
});

pageTest('a drag sets an estimated tangent, and Delete frees it', async (page) => {
  await open(page, 'biarc-interpolate');
  const [[x, y], tip] = [await middleOf(handle(page, '/points/2')), await middleOf(handle(page, '/tangents/2'))];
  await drag(page, tip, x + 60 - tip[0], y - 80 - tip[1]);
  near((await requestOf(page)).tangents[2], [0.6, 0.8], 0.02);
  await page.keyboard.press('Delete');
  assert.equal((await requestOf(page)).tangents[2], null);
});

pageTest('points stay on their surface, even when pulled past its outline', async (page) => {
  await open(page, 'patch-patch');
  const root2 = Math.SQRT2;
  for (const [surface, corners, equation] of [
    [{ type: 'ellipsoid', radii: [3, 2, 1] }, [[3, 0, 0], [0, 2, 0], [0, 0, 1]], ([x, y, z]) => x * x / 9 + y * y / 4 + z * z - 1],
    [{ type: 'cylinder', radius: 1 }, [[1, 0, 0], [0, 1, 0], [0.6, 0.8, 1]], ([x, y]) => x * x + y * y - 1],
    [{ type: 'cone', half_angle_deg: 45 }, [[1, 0, 1], [0, 1, 1], [root2, root2, 2]], ([x, y, z]) => x * x + y * y - z * z],
    [{ type: 'implicit', coefficients: [1, 1, 0, 0, 0, 0, 0, 0, 1, -1] }, [[1, 0, 0], [0, 1, 0], [0, 0, 1]], ([x, y, z]) => x * x + y * y + z - 1],
  ]) {
    await type(page, { surface, corners });
    for (const [dx, dy] of [[-15, -10], [250, 0]]) {
      const old = (await requestOf(page)).corners[1];
      await pull(page, '/corners/1', dx, dy);
      const moved = (await requestOf(page)).corners[1];
      assert.notDeepEqual(moved, old, surface.type);
      assert.ok(Math.abs(equation(moved)) < 1e-13, `${moved} is off the ${surface.type}`);
      assert.equal(await page.locator('#notes .warning').count(), 0);
    }
  }
});

pageTest('a surface orbits, and a rotation plays, scrubs and has keys to turn', async (page) => {
  await open(page, 'patch-patch');
  const [corner, { x, y }] = [await middleOf(handle(page, '/corners/0')), await page.locator('canvas').boundingBox()];
  await drag(page, [x + 30, y + 200], 90, 0);
  assert.ok((await middleOf(handle(page, '/corners/0')))[0] > corner[0] + 20);
  assert.deepEqual(await requestOf(page), example('patch-patch'));

  await open(page, 'rotation-biarc');
  const start = await picture(page);
  await page.fill('#time', '0.5');
  await frame(page);
  assert.equal(await page.textContent('#clock'), 't = 2.00');
  assert.notEqual(await picture(page), start);
  await page.click('#play');
  await page.locator('#clock', { hasNotText: 't = 2.00' }).waitFor();
  const [keyX, keyY] = await middleOf(handle(page, '/keys/3'));
  await pull(page, '/keys/3', -40, 20);
  near(await middleOf(handle(page, '/keys/3')), [keyX - 40, keyY + 20], 2);
});

pageTest('a late answer does not replace a newer one', async (page) => {
  // The page gives up on a request that is overtaken. Without that, the answer really arrives.
  await page.addInitScript(() => {
    const { fetch } = window;
    window.fetch = (url, options) => fetch(url, { ...options, signal: undefined });
  });
  await open(page, 'render-uniform');
  let hold;
  const held = new Promise((resolve) => (hold = resolve));
  await page.route('**/conic/render', (route) => (route.request().postDataJSON().steps === 7 ? hold(route) : route.continue()));
  await page.fill('#request', JSON.stringify({ ...example('render-uniform'), steps: 7 }));
  const late = await held;
  await type(page, { ...example('render-uniform'), steps: 40 });
  assert.equal(await figure(page, 'Vertices'), '41');
  await Promise.all([page.waitForEvent('requestfinished', (request) => request === late.request()), late.continue()]);
  await page.waitForTimeout(200);
  assert.equal(await figure(page, 'Vertices'), '41');
});

pageTest('an error appears at its field, its control and its point', async (page) => {
  await open(page, 'biarc-interpolate');
  await page.getByLabel('tolerance, exactly').fill('-1');
  await settled(page);
  assert.equal(await page.textContent('mark.error'), '"tolerance": -1');
  assert.match(await page.textContent('.parameter:has([aria-invalid=true]) p'), /above 0/);

  await type(page, '{"surface": {"type": "sphere"}, "points": [[1, 0, 0], [0, 2, 0], [0, 0, 1]]}');
  assert.equal(await handle(page, '/points/1').getAttribute('aria-invalid'), 'true');
  await page.click('#notes button');
  assert.equal(await page.$eval('#request', (area) => area.value.slice(area.selectionStart, area.selectionEnd)), '[0, 2, 0]');

  await type(page, '{\n  "points": [[0, 0] [1, 1]],\n  "closed": false\n}');
  assert.equal(await page.textContent('mark.error'), '"points": [[0, 0] [1, 1]],');
  await type(page, example('biarc-interpolate'));
  assert.equal(await page.locator('mark, #notes li, .stale, [aria-invalid=true]').count(), 0);
});

pageTest('hostile text stays text, and odd requests break nothing', async (page) => {
  const hostile = '<img src=x onerror=alert(1)>';
  const request = JSON.stringify({ points: [[0, 0], [1, 1]], [hostile]: 1 });
  await open(page, `biarc-interpolate&${new URLSearchParams({ request })}`);
  assert.ok((await page.textContent('#notes')).includes(hostile));
  assert.equal(await page.textContent('mark'), `"${hostile}":1`);
  await page.fill('#path-data', '<svg onload="alert(1)"><script>alert(1)</script><path d="M0 0H1 &lt;b>" id="&lt;img>"/><image href="x"/></svg>');
  await settled(page);
  assert.match(await page.textContent('#notes'), /"<img>": The path data/);
  assert.equal(await page.locator('main :is(img, svg, script, b)').count(), 0);
  for (const text of [
    '', 'null', '[1]', `{"shape": ${'['.repeat(3000)}${']'.repeat(3000)}}`, '{"__proto__": {"center": [1, 2]}}',
    '{"method": {"toString": 1}, "points": [null, [1e999, 0], {"x": 1}], "surface": {"type": "matrix", "rows": 3}, "keys": [null, 7]}',
    '{"shape": {"type": "svg", "d": "M0 0"}}', '{"shape": {"type": "polyline", "points": [[0, 0, 0, 0], [1, 2, 3, 4]]}}',
  ]) {
    await type(page, text);
    assert.equal(await page.inputValue('#request'), text);
  }
  assert.equal(await figure(page, 'Vertices'), '2');
});

pageTest('a download has the bytes of the export', async (page) => {
  await open(page, 'biarc-fit');
  await page.selectOption('#format', 'gcode');
  await page.fill('#feed', '800');
  const [file] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  assert.equal(file.suggestedFilename(), 'biarc-fit.gcode');
  assert.deepEqual(readFileSync(await file.path()), call('/biarc?format=gcode&feed=800', example('biarc-fit')));
});

pageTest('pasted path data can be dragged', async (page) => {
  await open(page, 'join-blend');
  await page.fill('#path-data', 'm1 1h8v6a4 4 0 01-8 0z');
  await settled(page);
  await pull(page, '/shape/d point 1', 30, 0);
  assert.match((await requestOf(page)).shape.d, /^M1 1 L9\.\d+ 1 L9 7 A4 4 0 0 1 1 7 Z$/);
});

pageTest('the copied command and code give the answer', async (page) => {
  await open(page, 'render-uniform');
  const run = async () => JSON.parse(execFileSync('sh', ['-c', await copied(page, '#copy-curl')]));
  const expected = callJson('/conic/render', example('render-uniform'));
  assert.deepEqual(await run(), expected);
  const code = `${await copied(page, '#copy-fetch')} console.log(JSON.stringify(answer));`;
  assert.deepEqual(JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', code])), JSON.parse(JSON.stringify(expected)));
  await type(page, { "it's $(echo run)": 1 });
  assert.equal((await run()).pointer, "/it's $(echo run)");
});

pageTest('a token is asked for and sent, and a link has the request without it', async (page) => {
  await open(page, 'render-fewest');
  assert.ok(await page.isHidden('#token'));
  await open(page, 'join-conic_spline', guarded);
  await page.fill('#token', 'sesame');
  await settled(page);
  assert.equal(await figure(page, 'Segments'), '5');
  await pull(page, '/points/2', 12, 0);
  for (const button of ['#copy-curl', '#copy-fetch', '#share']) assert.doesNotMatch(await copied(page, button), /sesame/);

  const link = await copied(page, '#share');
  const other = await page.context().newPage();
  await other.goto(link);
  await settled(other);
  assert.equal(await other.inputValue('#method'), 'join-conic_spline');
  assert.equal(await other.inputValue('#request'), await page.inputValue('#request'));
  assert.notDeepEqual(await requestOf(other), example('join-conic_spline'));
});

pageTest('the keyboard alone chooses a method, moves a point and a slider, and downloads', async (page) => {
  async function tabTo(selector, ...keys) {
    for (let i = 0; !(await page.evaluate((s) => document.activeElement.matches(s), selector)); i++) {
      assert.ok(i < 60, `Tab does not reach ${selector}`);
      await page.keyboard.press('Tab');
    }
    for (const key of keys) await page.keyboard.press(key);
    await settled(page);
  }
  await open(page, 'render-fewest');
  await tabTo('nav button:nth-child(3)', 'Enter');
  await tabTo('#method', 's', 'h');
  assert.equal(await page.inputValue('#method'), 'join-shaped_spline');
  await tabTo('[title="/points/1"]', 'ArrowRight', 'Shift+ArrowDown');
  const [[x, y], old] = [(await requestOf(page)).points[1], example('join-shaped_spline').points[1]];
  assert.ok(x > old[0] && y < old[1]);
  const vertices = Number(await figure(page, 'Vertices'));
  await tabTo('[id="parameter/tolerance"]', 'PageDown', 'ArrowLeft');
  assert.ok(Number(await figure(page, 'Vertices')) > vertices);
  const [file] = await Promise.all([page.waitForEvent('download'), tabTo('#download', 'Enter')]);
  assert.equal(file.suggestedFilename(), 'join-shaped_spline.svg');
});

pageTest('on a phone nothing overflows, and a finger drags a point', async (page) => {
  await open(page, 'biarc-interpolate');
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  const [x, y] = await middleOf(handle(page, '/points/1'));
  const screen = await page.context().newCDPSession(page);
  for (const [type, dy] of [['touchStart', 0], ['touchMove', -25], ['touchMove', -50], ['touchEnd']])
    await screen.send('Input.dispatchTouchEvent', { type, touchPoints: dy === undefined ? [] : [{ x, y: y + dy }] });
  await settled(page);
  near(await middleOf(handle(page, '/points/1')), [x, y - 50], 1.5);
}, { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true });
