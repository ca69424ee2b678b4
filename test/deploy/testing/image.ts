import { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { copySource, read, ROOT, run } from './programs.ts';

const linesOf = (path: string) =>
  read(path)
    .split('\n')
    .filter((line) => line && !line.startsWith('#'));

const STEPS = linesOf('Dockerfile').map((line) => /^(\w+) (.*)/.exec(line).slice(1));
export const stepsOf = (wanted: string) => STEPS.filter(([name]) => name === wanted).map(([, rest]) => rest);
export const IMAGE_SETTINGS = Object.fromEntries(stepsOf('ENV').map((entry) => entry.split('=')));
export const ENTRYPOINT: string[] = JSON.parse(stepsOf('ENTRYPOINT')[0]);

const CONTEXT = linesOf('.dockerignore').flatMap((line) => (line[0] === '!' ? [line.slice(1)] : []));
const isInContext = (path: string) => CONTEXT.some((kept) => `${path}/`.startsWith(`${kept}/`));

/** The image's settings, with `root` for its file system and this Node for its own. */
const settingsIn = (root: string) => ({
  ...IMAGE_SETTINGS,
  PATH: root + IMAGE_SETTINGS.PATH.replace('$PATH', `${dirname(process.execPath)}:/usr/bin:/bin`),
});

/** What `npm ci` does, without unpacking once more what it has unpacked in the checkout. */
async function repeatInstall(cwd: string) {
  const copy = (flags: string) => run(cwd, ['cp', flags, join(ROOT, 'node_modules'), '.']);
  await copy('-al').catch(() => copy('-a'));
  // npm would write through the link, into the checkout's copy.
  rmSync(join(cwd, 'node_modules/.package-lock.json'), { force: true });
  await run(cwd, ['npm', 'run', 'prepare']);
}

/** Follows the Dockerfile with a folder for each stage. Gives where, and with what settings, the image starts. */
export async function buildImage(folder: string) {
  let [root, cwd] = ['', ''];
  for (const [name, rest] of STEPS) {
    const [, stage, from, to] = /^--from=(\S+) (\S+) (\S+)$/.exec(rest) ?? [];
    if (name === 'FROM') root = join(folder, / AS (\w+)/.exec(rest)?.[1] ?? 'image');
    else if (name === 'WORKDIR') mkdirSync((cwd = join(root, rest)), { recursive: true });
    else if (name === 'COPY' && rest === '. .') await copySource(cwd, isInContext);
    else if (name === 'COPY' && stage) renameSync(join(folder, stage, from), join(cwd, to));
    else if (name === 'RUN' && rest.startsWith('npm ci ')) await repeatInstall(cwd);
    else if (name === 'RUN') await run(cwd, ['sh', '-c', rest]);
    else if (!['ENV', 'USER', 'EXPOSE', 'ENTRYPOINT', 'CMD'].includes(name))
      throw new Error(`This step cannot be followed: ${name} ${rest}`);
  }
  return { cwd, settings: settingsIn(root) };
}

/** A quick stand-in for the image: the checkout's own dist/ and node_modules. */
export function borrowImage(folder: string) {
  const cwd = join(folder, stepsOf('WORKDIR').at(-1));
  mkdirSync(join(cwd, 'bin'), { recursive: true });
  symlinkSync(join(ROOT, JSON.parse(read('package.json')).bin.turnario), join(cwd, 'bin', ENTRYPOINT[0]));
  return { cwd, settings: settingsIn(folder) };
}
