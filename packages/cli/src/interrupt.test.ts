import { spawn } from 'node:child_process';
import { once } from 'node:events';

test('the first Ctrl-C aborts, and a second ends a process that is slow to stop', async () => {
  const script = `
    import { interruption } from '${new URL('../dist/interrupt.js', import.meta.url)}';
    interruption().addEventListener('abort', () => console.log('aborted'));
    setTimeout(() => {}, 60_000);
    console.log('ready');`;
  const child = spawn(process.execPath, ['--input-type=module', '--eval', script]);
  const closed = once(child, 'close');
  await once(child.stdout, 'data');
  child.kill('SIGINT');
  expect(String(await once(child.stdout, 'data'))).toBe('aborted\n');
  const again = setInterval(() => child.kill('SIGINT'), 50);
  expect(await closed.finally(() => clearInterval(again))).toEqual([130, null]);
});
