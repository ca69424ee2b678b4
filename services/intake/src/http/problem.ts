import { STATUS_CODES } from 'node:http';
import { isOutage, Refused } from '@turnario/platform';
import { InputError, type Language, REQUESTS, type RequestPhrases } from '@turnario/roster';
import * as z from 'zod';

const STATUSES = {
  malformed: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  stale: 409,
  closed: 409,
  'stale-revision': 412,
  'too-large': 413,
  'unsupported-type': 415,
  invalid: 422,
  violations: 422,
  'key-reused': 422,
  'rate-limited': 429,
  failed: 500,
  unavailable: 503,
} as const;
export type ProblemCode = keyof typeof STATUSES;

const MAX_LISTED_PROBLEMS = 1000;

/** A refusal whose sentence is put into the caller's language when it is sent. */
export class HttpProblem extends Error {
  override readonly name = 'HttpProblem';

  constructor(
    readonly code: ProblemCode,
    readonly sentence: (say: RequestPhrases) => string,
    readonly headers: Record<string, string> = {},
    readonly fields: Pick<ProblemDetails, 'currentVersion'> = {},
  ) {
    super(sentence(REQUESTS.en));
  }
}

/** The same for what is not there and for what belongs to another clinic. */
export const notFound = (): HttpProblem => new HttpProblem('not-found', (say) => say.notFound);

export const problemSchema = z.object({
  title: z.string(),
  status: z.int(),
  code: z.enum(Object.keys(STATUSES) as ProblemCode[]),
  detail: z.string(),
  problems: z
    .array(
      z.object({
        path: z.array(z.union([z.string(), z.int()])),
        place: z.string(),
        message: z.string(),
        cell: z
          .object({ sheet: z.string(), row: z.int(), column: z.int() })
          .optional()
          .describe('Where it is in an uploaded spreadsheet.'),
      }),
    )
    .optional()
    .describe('Each fault in the input.'),
  violations: z
    .array(z.object({ rule: z.string(), message: z.string() }))
    .optional()
    .describe('The rules that a roster would break.'),
  currentVersion: z.int().optional().describe('Of a stale version: the one that has taken its place.'),
  traceId: z.string().optional(),
});
export type ProblemDetails = z.infer<typeof problemSchema>;

/** Anything thrown, as RFC 9457 problem details. An unforeseen error's own words are never sent. */
export function detailsOf(error: unknown, language: Language): ProblemDetails {
  const say = REQUESTS[language];
  const details = (code: ProblemCode, detail: string): ProblemDetails => ({
    title: STATUS_CODES[STATUSES[code]]!,
    status: STATUSES[code],
    code,
    detail,
  });
  if (error instanceof HttpProblem) return { ...details(error.code, error.sentence(say)), ...error.fields };
  if (error instanceof InputError)
    return { ...details('invalid', error.message), problems: error.problems.slice(0, MAX_LISTED_PROBLEMS) };
  if (isOutage(error)) return details('unavailable', say.unavailable);
  if (error instanceof Refused && Object.hasOwn(STATUSES, error.code)) {
    const { code, message, findings } = error;
    return { ...details(code, message), ...(findings.length > 0 && { violations: findings }) };
  }
  return details('failed', say.failed);
}
