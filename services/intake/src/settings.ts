import { whole } from '@turnario/platform';
import * as z from 'zod';

export const SETTINGS = z.object({
  PORT: whole(0, 65535).default(8080),
  /** Where people reach it, for their links. By default, where it listens. */
  PUBLIC_URL: z.url({ protocol: /^https?$/ }).optional(),
  OPERATOR_TOKEN: z
    .string({ error: 'Required: a secret of at least 32 characters' })
    .min(32)
    .regex(/^[!-~]*$/, 'Expected printable ASCII with no spaces'),
  WEBHOOK_ALLOW_PRIVATE: z.stringbool().default(false),
  /** The addresses or ranges, with commas between, of the proxies whose `X-Forwarded-For` is believed. */
  TRUSTED_PROXIES: z.string().optional(),
  MAX_BODY_BYTES: whole(1024, 2 ** 28).default(2 ** 20),
  MAX_CASE_BYTES: whole(1024, 2 ** 28).default(2 ** 23),
  MAX_BATCH_EVENTS: whole(1, 10_000).default(1000),
  /** How many files are read or written at once, and the time and the memory that each may take. */
  FILE_THREADS: whole(1, 64).default(2),
  FILE_SECONDS: z.coerce.number().positive().max(600).default(30),
  FILE_MEGABYTES: whole(1, 16_384).default(512),
  REQUESTS_PER_MINUTE: whole(1, 1e9).default(60_000),
  FAILED_CREDENTIALS_PER_MINUTE: whole(1, 1e9).default(600),
});
export type Settings = z.infer<typeof SETTINGS>;
