import * as z from 'zod';

export const SETTINGS = z.object({
  SMTP_URL: z.url({ protocol: /^smtps?$/, hostname: /./ }).optional(),
  MAIL_FROM: z
    .string()
    .regex(
      /^([^<>\r\n]*<[^\s<>@]+@[^\s<>@]+>|[^\s<>@]+@[^\s<>@]+)$/,
      'expected an address, or Name <address>',
    )
    .default('Turnario <turnario@localhost>'),
  WEBHOOK_ALLOW_PRIVATE: z.stringbool().default(false),
  /** The wait after a first failure. All later waits are multiples of it. */
  NOTICE_RETRY_SECONDS: z.coerce.number().positive().max(600).default(5),
  /** How long a webhook has to answer, and a mail server to greet. */
  NOTICE_TIMEOUT_SECONDS: z.coerce.number().min(0.1).max(120).default(10),
});
export type Settings = z.infer<typeof SETTINGS>;
