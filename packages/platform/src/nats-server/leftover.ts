import { execFile } from 'node:child_process';
import { readFile, rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { SettingsError } from '../settings.ts';

const POLL_MS = 50;
const PATIENCE_MS = 10_000;

/**
 * Stops the nats-server that a killed parent left on a folder, since two would corrupt it. Process ids are reused,
 * so the one in the file is signalled only while its command line names this folder's configuration.
 */
export async function stopLeftover(pidFile: string, configFile: string): Promise<void> {
  const pid = Number(await readFile(pidFile, 'utf8').catch(() => ''));
  if (!Number.isInteger(pid) || pid <= 1) return;
  const isLeftover = async (): Promise<boolean> => {
    if (!signal(pid, 0)) return false;
    const commandLine = await commandLineOf(pid);
    if (commandLine === undefined && signal(pid, 0)) {
      throw new SettingsError(
        `Process ${pid} may be a nats-server that still uses this folder. Stop it if so, then delete ${pidFile}.`,
      );
    }
    return commandLine?.endsWith(` --config ${configFile}`) ?? false;
  };
  if (await isLeftover()) signal(pid, 'SIGTERM');
  for (let waited = 0; await isLeftover(); waited += POLL_MS) {
    if (waited === PATIENCE_MS) signal(pid, 'SIGKILL');
    if (waited > 2 * PATIENCE_MS) throw new SettingsError(`The nats-server with id ${pid} will not stop.`);
    await sleep(POLL_MS);
  }
  await rm(pidFile, { force: true });
}

/** False if this user has no such process. */
function signal(pid: number, name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, name);
  } catch {
    return false;
  }
}

async function commandLineOf(pid: number): Promise<string | undefined> {
  const reading =
    process.platform === 'linux'
      ? readFile(`/proc/${pid}/cmdline`, 'utf8')
      : promisify(execFile)('ps', ['-ww', '-o', 'args=', '-p', `${pid}`]).then(({ stdout }) => stdout);
  return reading.then(
    (text) => text.replaceAll('\0', ' ').trimEnd(),
    () => undefined,
  );
}
