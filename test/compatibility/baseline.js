// Makes the current build's proto/, OpenAPI document and names the ones that later builds are compared with.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { execPath } from 'node:process';
import { fileURLToPath, URL } from 'node:url';
import { openApiOf } from '../../services/intake/dist/http/openapi.js';
import { ROUTES } from '../../services/intake/dist/routes.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const image = ['--exclude-source-info', '--output', here('baseline/proto.binpb')];
execFileSync(here('../../node_modules/.bin/buf'), ['build', here('../../proto'), ...image], {
  stdio: 'inherit',
});

writeFileSync(here('baseline/names.txt'), execFileSync(execPath, [here('names.js')]));

// A path a line, so that a release's diff shows which ones changed.
const { paths, ...rest } = openApiOf(ROUTES);
const lines = Object.entries(paths).map(([path, item]) => `${JSON.stringify(path)}:${JSON.stringify(item)}`);
writeFileSync(
  here('baseline/openapi.json'),
  `${JSON.stringify(rest).slice(0, -1)},"paths":{\n${lines.join(',\n')}\n}}\n`,
);
