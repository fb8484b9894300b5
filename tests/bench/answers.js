// Runs bench-answer, and finds the optional data.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';

export const build = process.argv[2];
export const folder = `${build}/bench-requests`;
mkdirSync(folder, { recursive: true });

// `bodies` has each request under its file's name. Gives their figures, and their answers' text.
export function answer(target, bodies, settings, side = build) {
  const files = Object.keys(bodies).map((name) => `${folder}/${name}`);
  Object.values(bodies).forEach((body, i) => writeFileSync(files[i], body));
  const output = execFileSync(`${side}/bench-answer`, [target, ...files], { encoding: 'utf8', env: { ...settings, ...process.env } });
  return output.trim().split('\n').map((line, i) => {
    const text = readFileSync(`${files[i]}.out`, 'utf8');
    rmSync(`${files[i]}.out`);
    return { ...JSON.parse(line), file: files[i], body: Object.values(bodies)[i].length, text };
  });
}

const data = process.env.CONICA_TEST_DATA ?? '../shared/data';

// The icons' path data; none without the optional data.
export const icons = () => (existsSync(`${data}/icons_bootstrap.json`) ? Object.values(JSON.parse(readFileSync(`${data}/icons_bootstrap.json`))) : []);

// A recorded trajectory, by its name; none without the optional data.
export const trajectory = (name) => (existsSync(`${data}/${name}`) ? { [name]: readFileSync(`${data}/${name}`) } : undefined);

// The real drawings of one kind, by their names; none without the optional data.
export function drawings(kind) {
  const path = `${data}/drawings/${kind}`;
  if (!existsSync(path)) console.error(`skipped: no optional data at ${path}`);
  return Object.fromEntries((existsSync(path) ? readdirSync(path) : []).map((name) => [name, readFileSync(`${path}/${name}`)]));
}
