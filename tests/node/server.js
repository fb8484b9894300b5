// The real program, serving on a free port of the loopback address.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { program } from './conica.js';

export async function startServer(environment = {}) {
  const child = spawn(program, ['serve', '--port', '0'], { env: environment, stdio: ['ignore', 'pipe', 'inherit'] });
  process.on('exit', () => child.kill());
  const [line] = await once(child.stdout, 'data');
  return {
    url: /http\S+/.exec(line)[0],
    stop: () => child.kill() && once(child, 'exit'),
  };
}
