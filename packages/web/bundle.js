import { copyFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { fileURLToPath, URL } from 'node:url';
import { build } from 'esbuild';

const at = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The catalogue's pages are made by calls, which a bundler must otherwise keep. */
const onlyWhatIsUsed = {
  name: 'only-what-is-used',
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/messages\// }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path),
      sideEffects: false,
    })),
};

const options = {
  outdir: at('dist/public/assets'),
  bundle: true,
  minify: true,
  target: ['chrome111', 'firefox115', 'safari16.4'],
  logLevel: 'warning',
};
await build({ ...options, entryPoints: [at('src/main.tsx')], format: 'esm' });
// Not a module, which would wait for the style sheet.
await build({ ...options, entryPoints: [at('src/early.ts')], format: 'iife', plugins: [onlyWhatIsUsed] });
await copyFile(at('src/index.html'), at('dist/public/index.html'));
await copyFile(at('src/icon.svg'), at('dist/public/assets/icon.svg'));
