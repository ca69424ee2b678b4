// Prints, one a line, every name in the build that a script or a program may rely on outside the API and the bus.
import { readFileSync } from 'node:fs';
import { stdout } from 'node:process';
import { PassThrough } from 'node:stream';
import { URL } from 'node:url';
import { COMMON_SETTINGS } from '@turnario/platform';
import { COMMAND } from '@turnario/roster';
import { loadService, SERVICES } from '@turnario/serve';
import { runProgram } from '../../packages/cli/dist/program.js';
import { Output } from '../../packages/cli/dist/terminal/output.js';
import * as library from '../../packages/engine/dist/api.js';

/** The first words of the entries under a heading of some command's help. */
async function helpOn(args, heading) {
  const stream = new PassThrough({ encoding: 'utf8' });
  const out = new Output(stream);
  await runProgram([...args, '--help'], { language: 'en', text: COMMAND.en, out, err: out });
  const sections = stream.read().split('\n\n');
  const listed = sections.filter((section) => section.split('\n')[0].includes(heading)).join('\n');
  return [...listed.matchAll(/^ {2}(?:-\w, )?([\w-]+)/gm)].map(([, word]) => word);
}

/** The paths of a JSON schema's fields, and the words that each may hold. */
function fieldsIn(schema, path) {
  const { properties = {}, items, additionalProperties, anyOf = [], enum: words = [] } = schema;
  return [
    ...words.map((word) => `${path} = ${word}`),
    ...[...anyOf, items, additionalProperties].flatMap((inner) => (inner ? fieldsIn(inner, path) : [])),
    ...Object.entries(properties).flatMap(([name, inner]) => [
      `${path}.${name}`,
      ...fieldsIn(inner, `${path}.${name}`),
    ]),
  ];
}

const schema = JSON.parse(readFileSync(new URL('../../schema/case.schema.json', import.meta.url)));
const names = [
  ...Object.keys(library).map((name) => `library ${name}`),
  ...Object.keys(COMMON_SETTINGS.shape).map((name) => `services ${name}`),
  ...fieldsIn(schema, 'case'),
  ...fieldsIn(schema.$defs.rules, 'case.rules'),
  ...(await helpOn([], 'Options')).map((flag) => `turnario ${flag}`),
];
for (const service of Object.keys(SERVICES))
  for (const name of Object.keys((await loadService(service)).settings.shape))
    names.push(`${service} ${name}`);
for (const command of await helpOn([], 'Commands'))
  if (command !== 'help')
    for (const flag of await helpOn([command], 'Options')) names.push(`turnario ${command} ${flag}`);
stdout.write(`${[...new Set(names)].sort().join('\n')}\n`);
