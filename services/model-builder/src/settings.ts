import * as z from 'zod';

export const SETTINGS = z.object({
  /** The longest that a repair may search. Most stop by themselves far sooner. */
  REPAIR_SECONDS: z.coerce.number().min(0.1).max(600).default(5),
  /** After this long, a job that is in no queue counts as lost and is made again. */
  JOB_EXPIRY_SECONDS: z.coerce.number().min(0.5).max(3600).default(60),
});
export type Settings = z.infer<typeof SETTINGS>;
