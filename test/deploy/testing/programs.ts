import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const isCi = process.env.CI === 'true';
export const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

/** For npm: the developer's registry and cache, but nothing of the script that runs the tests. */
export const NPM_ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(NODE_ENV$|npm_(package_|lifecycle_|config_local_prefix))/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

/** Resolves with a program's output, or rejects with all that it said. */
export async function run(cwd: string, [program, ...args]: string[], env: object = NPM_ENVIRONMENT) {
  const { stdout } = await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 }).catch(
    (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
  );
  return stdout;
}

/** A program that keeps running, once it has said `ready`. `stop` resolves with its exit status. */
export async function start(cwd: string, [program, ...args]: string[], env: object, ready: string) {
  const child = spawn(program, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
  const ended = once(child, 'close');
  let said = '';
  await new Promise<void>((done, failed) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (more) => (said += more).includes(ready) && done());
    ended.then(([status]) => failed(new Error(`${args.join(' ')} exited with ${status}:\n${said}`)), failed);
  });
  const stop = async (signal?: NodeJS.Signals) => {
    child.kill(signal);
    return (await ended)[0];
  };
  return { said: () => said, stop };
}

/** Copies the source as a fresh clone would have it, with the changes that are not committed yet. */
export async function copySource(folder: string, isWanted?: (path: string) => boolean) {
  const listed = await run(ROOT, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const path of listed.split('\0'))
    if (path && (isWanted?.(path) ?? true) && existsSync(join(ROOT, path)))
      cpSync(join(ROOT, path), join(folder, path));
  await locateLockedPackages(join(folder, 'package-lock.json'));
}

/**
 * The lock file names no registry, so npm asks one where each package is, which is slow. Told
 * where, it takes the same versions from its cache.
 */
async function locateLockedPackages(file: string) {
  const registry = (await run(dirname(file), ['npm', 'config', 'get', 'registry'])).trim().replace(/\/$/, '');
  const lock = JSON.parse(readFileSync(file, 'utf8'));
  for (const [path, entry] of Object.entries(lock.packages)) {
    const name = entry.name ?? path.split('node_modules/').at(-1);
    if (entry.integrity) entry.resolved = `${registry}/${name}/-/${basename(name)}-${entry.version}.tgz`;
  }
  writeFileSync(file, JSON.stringify(lock));
}
