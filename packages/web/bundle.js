import { copyFile } from 'node:fs/promises';
import { fileURLToPath, URL } from 'node:url';
import { build } from 'esbuild';

const at = (path) => fileURLToPath(new URL(path, import.meta.url));

await build({
  entryPoints: [at('src/main.tsx')],
  outdir: at('dist/public/assets'),
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome111', 'firefox115', 'safari16.4'],
  logLevel: 'warning',
});
await copyFile(at('src/index.html'), at('dist/public/index.html'));
await copyFile(at('src/icon.svg'), at('dist/public/assets/icon.svg'));
