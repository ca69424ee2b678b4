/** One line of a built service that makes repetition harmless, and what stands in its place when it is taken out. */
export interface Guard {
  file: string;
  line: RegExp;
  without: string;
}

export const GUARDS = {
  /** intake answers a repeated request from its receipt. */
  receipts: { file: 'intake/dist/store/append.js', line: /if \(earlier\)/, without: 'if (false)' },
  /** intake appends an event only after the one that it decided on. */
  'conditional-append': { file: 'intake/dist/store/append.js', line: /after: \w+\.position/, without: '' },
  /** The ledger answers a repeated command with its first commit. */
  'command-keys': {
    file: 'balance-ledger/dist/writer.js',
    line: /await this\.journal\.find\(clinic, 'key', key\)/,
    without: 'undefined',
  },
  /** The notifier does not send what its log has as sent. */
  'delivery-log': {
    file: 'notifier/dist/courier.js',
    line: /if \(last && last\.state !== 'PENDING'\)/,
    without: 'if (false)',
  },
} satisfies Record<string, Guard>;
export type GuardName = keyof typeof GUARDS;

export const fileOf = ({ file }: Guard): URL => new URL(`../../../services/${file}`, import.meta.url);

export function withoutGuard(source: string, { file, line, without }: Guard): string {
  if (source.split(line).length !== 2) throw new Error(`${file} does not have ${line} exactly once.`);
  return source.replace(line, without);
}

/** Node's arguments for a service that loads with the guard taken out. The files on disk stay as they are. */
export function unguarded(name: GuardName): string[] {
  const hooks = new URL('../../dist/faults/unguard.js', import.meta.url);
  const script = `import { register } from 'node:module'; register(${JSON.stringify(hooks)}, { data: '${name}' });`;
  return ['--import', `data:text/javascript,${encodeURIComponent(script)}`];
}
