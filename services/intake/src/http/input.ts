import {
  asLanguage,
  InputError,
  type Language,
  type Problem,
  problemAt,
  quoted,
  REQUESTS,
} from '@turnario/roster';
import * as z from 'zod';
import { HttpProblem } from './problem.ts';

type Path = Problem['path'];

const ZOD_PHRASES = { en: z.locales.en().localeError, it: z.locales.it().localeError };
const UTF8 = new TextDecoder('utf-8', { fatal: true });
export const JSON_TYPE = 'application/json';

/** The language that an `Accept-Language` header likes best, of those spoken here. */
export function acceptedLanguage(header = ''): Language | undefined {
  const wishes = header.split(',').map((wish) => ({
    language: asLanguage(/^\s*([a-z]+)/.exec(wish.toLowerCase())?.[1]),
    weight: Number(/;\s*q=([\d.]+)/i.exec(wish)?.[1] ?? 1),
  }));
  return wishes
    .filter(({ language, weight }) => language && weight > 0)
    .sort((a, b) => b.weight - a.weight)[0]?.language;
}

/** Gathers the faults of one request, so that all are told at once. */
export class Faults {
  private readonly problems: Problem[] = [];

  constructor(readonly language: Language) {}

  add(path: Path, message: string): void {
    this.problems.push(problemAt(path, message));
  }

  /** The value as the schema reads it, or undefined if it has faults. */
  parse<Value>(schema: z.ZodType<Value>, value: unknown, at: Path = []): Value | undefined {
    const { data, error } = schema.safeParse(value, { error: ZOD_PHRASES[this.language] });
    for (const issue of error?.issues ?? []) {
      const path = [...at, ...(issue.path as Path)];
      if (issue.code !== 'unrecognized_keys') this.add(path, issue.message);
      else
        for (const key of issue.keys)
          this.add([...path, key], REQUESTS[this.language].unknownField(quoted(key)));
    }
    return data;
  }

  refuse(): void {
    if (this.problems.length > 0) throw new InputError(this.problems, this.language);
  }
}

export function jsonOf(contentType = '', bytes?: Buffer): unknown {
  if (!bytes?.length) return undefined;
  const type = contentType.split(';')[0]!.trim().toLowerCase();
  if (type !== JSON_TYPE) throw new HttpProblem('unsupported-type', (say) => say.unsupportedType(JSON_TYPE));
  try {
    return JSON.parse(UTF8.decode(bytes));
  } catch {
    // The parser's own message quotes the body.
    throw new HttpProblem('malformed', (say) => say.notJson);
  }
}

/** The real shapes of the values that `documentedAs` lets through. */
export const DOCUMENTED = new WeakMap<z.core.$ZodType, z.ZodType>();

/** Documents a shape, but leaves checking it to the handler, which has the case's own better messages. */
export function documentedAs(shape: z.ZodType): z.ZodUnknown {
  const anything = z.unknown();
  DOCUMENTED.set(anything, shape);
  return anything;
}
