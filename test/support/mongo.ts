import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const BINARY = fileURLToPath(new URL('../ferretdb/ferretdb', import.meta.url));

/** Whether to run the tests that need MongoDB. CI never skips them: there, a missing server fails them. */
export const hasMongo = existsSync(BINARY) || process.env.CI === 'true';

async function launch(folder: string, port: string) {
  const child = spawn(BINARY, ['-folder', folder, '-port', port]);
  let errors = '';
  child.stderr.on('data', (chunk) => (errors = (errors + chunk).slice(-2000)));
  const closed = once(child, 'close');
  const [address] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    closed.then(() => Promise.reject(new Error(`FerretDB did not start: ${errors}`))),
  ]);
  const kill = async () => {
    child.kill('SIGKILL');
    await closed;
  };
  return { port: new URL(address).port, kill, signal: (name: NodeJS.Signals) => child.kill(name) };
}

/**
 * FerretDB on loopback, with a folder of its own that goes when it stops. The URL names no database, so one can be
 * appended. `kill` crashes it, and `revive` brings it back with the same data and port.
 */
export async function startMongo() {
  if (!existsSync(BINARY)) throw new Error('FerretDB is not built. Run: go build -C test/ferretdb');
  const folder = await mkdtemp(join(tmpdir(), 'turnario-mongo-'));
  let server = await launch(folder, '0');
  return {
    url: `mongodb://127.0.0.1:${server.port}/`,
    kill: () => server.kill(),
    signal: (name: NodeJS.Signals) => server.signal(name),
    revive: async () => void (server = await launch(folder, server.port)),
    async stop() {
      await server.kill();
      await rm(folder, { recursive: true, force: true });
    },
  };
}
