// Files in the playground, in Chromium.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { copied, figure, open, pageTest, picture, requestOf, settled, type } from './browser.js';
import { example, program, root } from './conica.js';

const sample = (name) => readFileSync(`${root}api/examples/${name}`);
const answerTo = (target, input) => execFileSync(program, ['call', target], { input, stdio: 'pipe' });

async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...bytes]],
  );
  await page.dispatchEvent('canvas', 'drop', { dataTransfer });
  if (!name.endsWith('.json')) await page.locator('#file-name', { hasText: name }).waitFor();
  await settled(page);
}

async function choose(page, name) {
  await page.selectOption('#method', name);
  await settled(page);
}

// How many of the picture's pixels have about the colour of a variable of the style sheet.
const pixelsOf = (page, color) =>
  page.$eval('canvas', (canvas, color) => {
    const wanted = getComputedStyle(canvas).getPropertyValue(`--${color}`).match(/\w\w/g).map((hex) => parseInt(hex, 16));
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let i = 0; i < data.length; i += 4) count += data[i + 3] > 100 && wanted.every((x, k) => Math.abs(x - data[i + k]) < 12);
    return count;
  }, color);

pageTest('each kind of file is drawn as the service reads it, by each method that it suits', async (page) => {
  for (const [name, bytes, methods] of [
    ['bracket.dxf', sample('bracket.dxf'), 7],
    ['badge.svgz', gzipSync(sample('badge.svg')), 7],
    ['points.txt', Buffer.from('\ufeffx;y\r\n0;0\r\n4;-1\r\n7,5;1\r\n5;4\r\n1;3,5\r\n', 'utf16le'), 12],
  ]) {
    await open(page, 'patch-face');
    await drop(page, name, bytes);
    assert.equal(await page.inputValue('#method'), 'render-fewest');
    assert.equal(Number(await figure(page, 'Vertices')), JSON.parse(answerTo('/conic/render', bytes)).curves.flatMap((c) => c.polyline).length);
    let suited = 0;
    for (const tab of await page.locator('nav button').all()) {
      await tab.click();
      for (const method of await page.$$eval('#method option', (options) => options.map((o) => o.value))) {
        await choose(page, method);
        if (/does not suit/.test(await page.textContent('#file-use'))) {
          assert.deepEqual(await requestOf(page), example(method));
          continue;
        }
        suited++;
        assert.equal(await page.textContent('#banner'), '', `${name}, ${method}`);
        assert.ok((await pixelsOf(page, 'accent')) > 300, `${name}, ${method}`);
      }
    }
    assert.equal(suited, methods);
  }
  await page.click('#detach');
  assert.ok(await page.isHidden('#attachment'));
});

pageTest('what a file loses is shown, and so is why one is refused', async (page) => {
  await open(page, 'biarc-fit');
  await drop(page, '<b>.svg', Buffer.from('<svg>\n<circle r="5"/>\n<text>a</text></svg>'));
  assert.equal(await page.inputValue('#method'), 'biarc-fit');
  assert.match(await page.textContent('#notes .warning'), /^skippedLine 3/);
  assert.equal(await page.locator('mark, main b').count(), 0);
  await type(page, '{"layers": ');
  assert.match(await page.textContent('#banner'), /one JSON object/);
  await type(page, {});
  await drop(page, 'part.pdf', Buffer.from('%PDF-1.4\n'));
  assert.match(await page.textContent('#banner'), /^part\.pdf: .*PDF.*SVG/);
});

pageTest('a toolpath shows its cuts, travel and tabs, asks for the power, and downloads each export', async (page) => {
  await open(page, 'biarc-toolpath');
  await drop(page, 'bracket.dxf', sample('bracket.dxf'));
  assert.ok((await pixelsOf(page, 'error')) > 100);
  assert.equal((await pixelsOf(page, 'comb')) + (await pixelsOf(page, 'green')), 0);
  await page.getByLabel('machine').selectOption('laser');
  await page.getByLabel('feed, exactly').fill('600');
  await settled(page);
  assert.match(await page.textContent('.parameter:has([id="parameter/power"]) p'), /"power" is required/);

  const [tabs, settings] = [{ count: 3, width: 4 }, [{ layer: 'MARK', engrave: true, power: 90 }]];
  await type(page, { ...(await requestOf(page)), power: 800, kerf: 0.4, tabs, settings });
  for (const color of ['comb', 'green']) assert.ok((await pixelsOf(page, color)) > 100, color);
  const job = `/biarc?machine=laser&feed=600&power=800&kerf=0.4&tabs=${JSON.stringify(tabs)}&settings=${JSON.stringify(settings)}`;
  const formats = await page.$$eval('#format option', (options) => options.map((o) => o.value));
  assert.ok(formats.includes('gcode'));
  for (const format of formats) {
    await page.selectOption('#format', format);
    await page.waitForTimeout(150); // Chromium drops downloads that come ten a second
    const [file] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
    assert.equal(file.suggestedFilename(), `bracket-toolpath.${format}`);
    assert.deepEqual(readFileSync(await file.path()), answerTo(`${job}&format=${format}`, sample('bracket.dxf')), format);
  }
});

pageTest('the copied command, code and link send the file', async (page) => {
  const [name, bytes] = ["it's $(echo a) badge.svgz", gzipSync(sample('badge.svg'))];
  await open(page, 'biarc-fit');
  await drop(page, name, bytes);
  await type(page, { method: 'fit', layers: ['Engrave'], colors: ['#0000ff'], tolerance: 0.01, include: ['segments', 'length'] });
  const expected = answerTo('/biarc?layers=Engrave&tolerance=0.01&include=segments,length', bytes);
  const cwd = mkdtempSync(join(tmpdir(), 'conica-'));
  try {
    writeFileSync(join(cwd, name), bytes);
    const command = await copied(page, '#copy-curl');
    assert.match(command, /--data-binary '@it/);
    assert.deepEqual(execFileSync('sh', ['-c', command], { cwd }), expected);
    await page.selectOption('#format', 'csv');
    execFileSync('sh', ['-c', await copied(page, '#copy-export')], { cwd });
    assert.match(readFileSync(join(cwd, "it's $(echo a) badge-fit.csv"), 'utf8'), /^curve,x,y\n0,/);
    const code = `const file = new Uint8Array([${[...bytes]}]); ${await copied(page, '#copy-fetch')} console.log(answer.max_error);`;
    assert.equal(Number(execFileSync(process.execPath, ['--input-type=module', '-e', code])), JSON.parse(expected).max_error);
  } finally {
    rmSync(cwd, { recursive: true });
  }
  const other = await page.context().newPage();
  await other.goto(await copied(page, '#share'));
  await settled(other);
  assert.equal(await other.textContent('#file-name'), name);
  assert.equal(await other.textContent('#figures'), await page.textContent('#figures'));
});

pageTest("a method keeps its fields from file to file, and a file its own from method to method", async (page) => {
  const job = { method: 'toolpath', machine: 'plotter', kerf: 1 };
  await open(page, 'biarc-toolpath');
  await drop(page, 'bracket.dxf', sample('bracket.dxf'));
  await type(page, { ...job, file_units: 'inch' });
  await choose(page, 'biarc-fit');
  assert.deepEqual(await requestOf(page), { method: 'fit', file_units: 'inch' });
  await choose(page, 'biarc-toolpath');
  assert.deepEqual(await requestOf(page), { ...job, file_units: 'inch' });
  await drop(page, 'badge.svg', sample('badge.svg'));
  assert.deepEqual(await requestOf(page), job);
  await page.click('#reset');
  assert.deepEqual(await requestOf(page), { method: 'toolpath' });
});

pageTest('a saved request opens on its own route, and a batch shows the item that fails', async (page) => {
  await open(page, 'join-blend');
  for (const name of ['patch-face', 'rotation-squad', 'render-length']) {
    await drop(page, `${name}.json`, sample(`${name}.json`));
    assert.equal(await page.inputValue('#method'), name);
    assert.equal(await page.textContent('#banner'), '');
  }
  await drop(page, 'batch.json', Buffer.from(JSON.stringify([1, 2, -2].map((radius) => ({ shape: { type: 'circle', radius } })))));
  assert.equal(await figure(page, 'Curves'), '2');
  assert.equal(await page.textContent('mark'), '"radius":-2');
});

pageTest('an opened trajectory plays along its path', async (page) => {
  await open(page, 'join-blend');
  const buffer = answerTo('/quaternion/interp?format=tum&rate=50', sample('flight.csv'));
  await page.setInputFiles('#file', { name: 'path.txt', mimeType: 'text/plain', buffer });
  await page.locator('#player').waitFor();
  await settled(page);
  assert.equal(await page.inputValue('#method'), 'rotation-slerp');
  const before = await picture(page);
  await page.click('#play');
  await page.locator('#clock', { hasText: /t = 1\./ }).waitFor();
  assert.notEqual(await picture(page), before);
});
