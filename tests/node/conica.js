// The program, as the tests in this folder use it.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const program = `${root}build/conica`;

export function example(name) {
  return JSON.parse(readFileSync(`${root}api/examples/${name}.json`, 'utf8'));
}

// The bytes of an answer. A problem is thrown, with its text in the message.
export function call(target, request) {
  return execFileSync(program, ['call', target], { input: JSON.stringify(request), maxBuffer: 1 << 28, stdio: 'pipe' });
}

export function callJson(target, request) {
  return JSON.parse(call(target, request));
}
