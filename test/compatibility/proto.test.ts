import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'turnario-proto-'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** The rules that a folder breaks, by buf's names, each with its message. */
function breaksIn(folder: string) {
  const args = ['breaking', folder, '--against', here('baseline/proto.binpb'), '--error-format', 'json'];
  const { stdout, stderr, status } = spawnSync(here('../../node_modules/.bin/buf'), args, {
    encoding: 'utf8',
  });
  if (status !== 0 && !stdout) throw new Error(`buf failed: ${stderr}`);
  return stdout.split('\n').flatMap((line) => (line ? JSON.parse(line) : []));
}

function breaksAfter(...edits: [string, string][]) {
  cpSync(here('../../proto'), scratch, { recursive: true });
  const file = join(scratch, 'turnario/v1/ledger.proto');
  let text = readFileSync(file, 'utf8');
  for (const [old, replacement] of edits) {
    expect(text).toContain(old);
    text = text.replace(old, replacement);
  }
  writeFileSync(file, text);
  return breaksIn(scratch).map(({ type }) => type);
}

test('proto/ keeps all that was released', () => {
  expect(breaksIn(here('../../proto')).map(({ message }) => message)).toEqual([]);
});

test('a field that is removed, renamed or retyped is caught, as is the loss of a value or a call', () => {
  const breaks = breaksAfter(
    ['int32 compared_with = 12;', ''],
    ['bool accept_gaps = 6;', 'bool allow_gaps = 6;'],
    ['double objective = 9;', 'string objective = 9;'],
    ['APPROVAL = 6;', ''],
    ['rpc CloseMonth(Origin) returns (Commit);', ''],
  );
  expect(breaks).toEqual(
    expect.arrayContaining([
      'FIELD_NO_DELETE',
      'FIELD_SAME_NAME',
      'FIELD_SAME_TYPE',
      'ENUM_VALUE_NO_DELETE',
      'RPC_NO_DELETE',
    ]),
  );
});

test('a new field, value, message and call pass', () => {
  const breaks = breaksAfter(
    ['message Head {', 'message Added {}\nmessage Head {\n  string added = 900;'],
    ['APPROVAL = 6;', 'APPROVAL = 6;\n    ADDED = 900;'],
    ['service Ledger {', 'service Ledger {\n  rpc Add(Added) returns (Added);'],
  );
  expect(breaks).toEqual([]);
});
