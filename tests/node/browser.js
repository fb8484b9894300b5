// Pages of the real program in Chromium, for the tests in this folder.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { chromium } from 'playwright-core';
import { startServer } from './server.js';

export let server, guarded;
let browser;

before(async () => {
  server = await startServer();
  guarded = await startServer({ CONICA_TOKEN: 'sesame' });
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
});

after(async () => {
  await browser?.close();
  await server?.stop();
  await guarded?.stop();
});

// A test with a page of its own. It fails on an exception, a breach of the security policy or a call elsewhere.
export function pageTest(title, body, options = {}) {
  test(title, async () => {
    const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
    const faults = [];
    context.on('weberror', (error) => faults.push(error.error().stack));
    context.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()));
    context.on('request', (request) => [server, guarded].some(({ url }) => request.url().includes(url)) || faults.push(request.url()));
    try {
      await body(await context.newPage());
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

export const frame = (page) => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

export async function settled(page) {
  await frame(page);
  await page.waitForSelector('#view[aria-busy=false]');
  await frame(page);
}

export async function open(page, name, { url } = server) {
  await page.goto(`${url}/#example=${name}`);
  await settled(page);
}

export async function type(page, request) {
  await page.fill('#request', typeof request === 'string' ? request : JSON.stringify(request));
  await settled(page);
}

export async function copied(page, button) {
  await page.$eval('#toast', (toast) => toast.replaceChildren());
  await page.click(button);
  await page.locator('#toast', { hasText: 'copied' }).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

export const requestOf = async (page) => JSON.parse(await page.inputValue('#request'));
export const figure = (page, name) => page.textContent(`dt:text-is("${name}") + dd`);
export const picture = (page) => page.evaluate(() => document.querySelector('canvas').toDataURL());
