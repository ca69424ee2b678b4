import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startNatsServer } from './start.ts';

let folder: string;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'turnario nats è-'))));
afterEach(() => rmSync(folder, { recursive: true }));

test('a server left on the folder is stopped before the next one starts', async () => {
  const left = await startNatsServer({ folder });
  const next = await startNatsServer({ folder });
  await left.ended;
  expect(() => process.kill(left.pid, 0)).toThrow('ESRCH');
  expect(process.kill(next.pid, 0)).toBe(true);
  await next.stop();
});

test('another process that has come to have the recorded id is left alone', async () => {
  const bystander = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
  writeFileSync(join(folder, 'server.pid'), `${bystander.pid}`);
  await (await startNatsServer({ folder })).stop();
  expect([bystander.exitCode, bystander.signalCode]).toEqual([null, null]);
  bystander.kill();
});

test('a missing binary is named', async () => {
  await expect(startNatsServer({ folder }, { NATS_SERVER_BIN: join(folder, 'none') })).rejects.toThrow(
    /^NATS_SERVER_BIN: there is no file/,
  );
});
