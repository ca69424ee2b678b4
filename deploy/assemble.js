// Gathers the built workspaces into dist/, which is what the npm package and the image hold.
// The folders keep their places, so threads, child processes, the example and the page are found as in a checkout.
// No workspace is published, so imports between them become relative paths.
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import { fileURLToPath, URL } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const OUT = join(ROOT, 'dist');
const COPIED = ['examples', 'packages/web/dist/public'];
/** The workspaces that the library's types come from. */
const TYPED = ['packages/engine', 'packages/roster'];
const COMMAND = 'packages/cli/bin/turnario.js';
const IMPORT = /(?<=\b(?:from|import)\s*\(?\s*['"])@turnario\/[^'"]+/g;
const SOURCE_MAP = /^\/\/# sourceMappingURL=.*$/m;

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const workspaces = JSON.parse(read('tsconfig.json'))
  .references.map(({ path }) => ({ folder: path, ...JSON.parse(read(`${path}/package.json`)) }))
  .filter(({ folder }) => !['bench', 'packages/web'].includes(folder));

const entries = new Map(
  workspaces.flatMap(({ folder, name, exports = {} }) =>
    Object.entries(exports).map(([subpath, files]) => [posix.join(name, subpath), { folder, files }]),
  ),
);

function relativeImport(importer, specifier) {
  const entry = entries.get(specifier);
  const file = entry?.files[importer.endsWith('.d.ts') ? 'types' : 'default'];
  if (!file) throw new Error(`${importer} imports ${specifier}, which no packaged workspace exports.`);
  return posix.relative(posix.dirname(importer), posix.join(entry.folder, file.replace(/\.d\.ts$/, '.js')));
}

function write(path, text) {
  mkdirSync(dirname(join(OUT, path)), { recursive: true });
  writeFileSync(join(OUT, path), text);
}

function addModule(path) {
  const text = read(path).replace(SOURCE_MAP, '');
  write(
    path,
    text.replace(IMPORT, (specifier) => relativeImport(path, specifier)),
  );
}

rmSync(OUT, { recursive: true, force: true });
for (const path of COPIED) cpSync(join(ROOT, path), join(OUT, path), { recursive: true });
for (const { folder, version, type } of workspaces) {
  write(`${folder}/package.json`, `${JSON.stringify({ version, type })}\n`);
  for (const file of readdirSync(join(ROOT, folder, 'dist'), { recursive: true }))
    if (file.endsWith('.js') || (file.endsWith('.d.ts') && TYPED.includes(folder)))
      addModule(`${folder}/dist/${file.replaceAll(sep, '/')}`);
}
addModule(COMMAND);
chmodSync(join(OUT, COMMAND), 0o755);
