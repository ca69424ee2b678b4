import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../../bin/turnario.js', import.meta.url));

/** A scratch folder in which the built command runs, with none of the developer's own settings. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), 'turnario-cli-'));
  const start = (line: string, env = {}) => {
    const child = spawn(process.execPath, [COMMAND, ...line.split(' ').filter(Boolean)], {
      cwd: folder,
      env,
    });
    const seen = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => (seen.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (seen.stderr += text));
    const done = new Promise<typeof seen & { status: number | null }>((resolve) =>
      child.on('close', (status) => resolve({ ...seen, status })),
    );
    const says = (text: string) =>
      new Promise<void>((resolve, reject) => {
        const look = () => seen.stderr.includes(text) && resolve();
        child.stderr.on('data', look);
        look();
        void done.then(() =>
          reject(new Error(`The command ended without saying "${text}":\n${seen.stderr}`)),
        );
      });
    return { child, done, says };
  };
  return {
    start,
    run: (line: string, env = {}) => start(line, env).done,
    path: (name: string) => join(folder, name),
    save: (name: string, value: unknown) => writeFileSync(join(folder, name), JSON.stringify(value)),
    remove: () => rmSync(folder, { recursive: true }),
  };
}
