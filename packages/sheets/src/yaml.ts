import { BY_SHIFT, type FilePhrases, FILES, InputError, type Problem, quoted } from '@turnario/roster';
import * as YAML from 'yaml';
import { type Document, MAX_DEPTH } from './document.ts';
import { fileError, fileProblem, type Position, syntaxError, type TextFile } from './file-error.ts';

const MAX_ALIASES = 10_000;
const MAX_REPEATED_VALUES = 1_000_000;

/** Fields that hold text or lists of it, where `007` is an id and not the number 7. */
const TEXT_FIELDS = new Set(
  (
    'clinic id code name email employee colleague role roles ward wards pools shift shifts skill skills state ' +
    'kind start end from to date dates holidays patronDay timezone codes forbiddenSuccessions $schema'
  ).split(' '),
);
const SWITCH_FIELDS = new Set(['canWorkNights', 'enabled', 'mutual']);
/** Their keys are a ward's own codes, which say nothing of how a value is to be read. */
const BY_CODE = new Set<string>(['codes', ...BY_SHIFT]);

/** The library's own messages are in English only, and may quote an absence's reason. */
const CAUSES: Partial<Record<YAML.ErrorCode, keyof FilePhrases['syntax']>> = {
  TAB_AS_INDENT: 'tab',
  BAD_INDENT: 'indent',
  BAD_DQ_ESCAPE: 'escape',
  MISSING_CHAR: 'unclosed',
  BLOCK_AS_IMPLICIT_KEY: 'nested',
  BLOCK_IN_FLOW: 'nested',
  MULTILINE_IMPLICIT_KEY: 'nested',
  MULTIPLE_DOCS: 'documents',
  TAG_RESOLVE_FAILED: 'tag',
};

export function parseYaml(file: TextFile): Document {
  const say = FILES[file.language];
  const lineCounter = new YAML.LineCounter();
  const positionAt = (offset = 0): Position => {
    const { line, col } = lineCounter.linePos(offset);
    return { line, column: col };
  };
  // The core schema whatever the file declares: YAML 1.1 reads 14:00 as 840 and the shift N as false.
  const document = YAML.parseDocument(file.text, {
    schema: 'core',
    resolveKnownTags: false,
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    lineCounter,
  });
  const error = document.errors[0] ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
  if (error) throw syntaxError(file, 'YAML', CAUSES[error.code] ?? 'unexpected', positionAt(error.pos[0]));
  const { contents } = document;
  prepare(contents, file, (node) => positionAt(node.range?.[0]));
  if (YAML.isMap(contents)) {
    // A heading whose entries are all commented out.
    contents.items = contents.items.filter(({ value }) => !isBlank(value));
  }
  const lineOf = (path: Problem['path']): number | undefined => {
    const offset = offsetOf(contents, path);
    return offset === undefined ? undefined : positionAt(offset).line;
  };
  try {
    const value: unknown = document.toJS({ maxAliasCount: -1 });
    return { value, linesOf: (paths) => Promise.resolve(paths.map(lineOf)) };
  } catch {
    // Aliases and depth are checked above, which leaves only this.
    throw fileError(file.path, say.invalid('YAML', say.syntax.merge));
  }
}

const isBlank = (node: unknown): boolean => YAML.isScalar(node) && node.value === null && node.source === '';

/** Reads each scalar as its field means it, and refuses duplicate fields and aliases that explode. */
function prepare(root: unknown, file: TextFile, positionOf: (node: YAML.Node) => Position): void {
  const say = FILES[file.language];
  const duplicates: Problem[] = [];
  const anchorSizes = new Map<string, number>();
  let [aliases, repeated] = [0, 0];
  const refusal = (node: YAML.Node, message: string): InputError =>
    fileError(file.path, message, positionOf(node));

  const walkFields = (map: YAML.YAMLMap, field: string, depth: number): number => {
    const seen = new Map<string, YAML.Node>();
    let size = 0;
    for (const { key, value } of map.items) {
      if (!YAML.isScalar(key)) throw refusal(map, say.invalid('YAML', say.syntax.unexpected));
      const name = key.source ?? '';
      if (typeof key.value !== 'symbol') key.value = name;
      const first = seen.get(name);
      if (first) {
        const message = say.duplicateKey(quoted(name), positionOf(first).line);
        duplicates.push(fileProblem(file.path, message, positionOf(key)));
      } else seen.set(name, key);
      size += walk(value, BY_CODE.has(field) ? field : name, depth + 1);
    }
    return size;
  };

  /** Returns how many values the node stands for once its aliases are written out. */
  const walk = (node: unknown, field: string, depth: number): number => {
    if (!YAML.isNode(node)) return 1;
    if (depth > MAX_DEPTH) throw refusal(node, say.tooDeep(MAX_DEPTH));
    if (YAML.isAlias(node)) {
      const size = anchorSizes.get(node.source);
      if (size === undefined) throw refusal(node, say.badAlias);
      repeated += size;
      if (++aliases > MAX_ALIASES || repeated > MAX_REPEATED_VALUES) throw refusal(node, say.tooManyAliases);
      return size;
    }
    if (node.anchor) anchorSizes.delete(node.anchor);
    let size = 1;
    if (YAML.isScalar(node)) node.value = meaningOf(node, field);
    else if (YAML.isMap(node)) size += walkFields(node, field, depth);
    else for (const item of node.items) size += walk(item, field, depth + 1);
    if (node.anchor) anchorSizes.set(node.anchor, size);
    return size;
  };

  walk(root, '', 0);
  if (duplicates.length > 0) throw new InputError(duplicates, file.language);
}

function meaningOf({ value, source = '', type }: YAML.Scalar, field: string): unknown {
  if (value === null || type !== 'PLAIN') return value;
  if (TEXT_FIELDS.has(field)) return source;
  if (SWITCH_FIELDS.has(field) && /^(yes|on|s[iì])$/i.test(source)) return true;
  if (SWITCH_FIELDS.has(field) && /^(no|off)$/i.test(source)) return false;
  return value;
}

function offsetOf(root: unknown, path: Problem['path']): number | undefined {
  let node = root;
  let offset: number | undefined;
  for (const step of path) {
    const pair = YAML.isMap(node)
      ? node.items.find(({ key }) => YAML.isScalar(key) && key.value === step)
      : undefined;
    node = YAML.isSeq(node) ? node.items[Number(step)] : pair?.value;
    const start = pair?.key ?? node;
    if (!YAML.isNode(start)) break;
    offset = start.range?.[0];
  }
  return offset;
}

/** Quoted so that YAML 1.1 tools read it alike, with each entry of a top-level list on its own line. */
export function yamlByLine(value: object): string {
  const document = new YAML.Document(value, { aliasDuplicateObjects: false, compat: 'yaml-1.1' });
  YAML.visit(document, {
    Map(key, map) {
      if (typeof key === 'number') map.flow = true;
    },
  });
  return document.toString({ lineWidth: 0 });
}
