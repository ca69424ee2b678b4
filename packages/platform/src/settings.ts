import { z } from 'zod';

export type Environment = Record<string, string | undefined>;

export class SettingsError extends Error {
  override readonly name = 'SettingsError';
}

export const whole = (least: number, most: number): z.ZodCoercedNumber =>
  z.coerce.number().int().min(least).max(most);

/** What every service reads. */
export const COMMON_SETTINGS = z.object({
  NATS_URL: z.string().default('nats://127.0.0.1:4222'),
  NATS_USER: z.string().optional(),
  NATS_PASSWORD: z.string().optional(),
  NATS_REPLICAS: whole(1, 5).default(1),
  ACK_WAIT_SECONDS: z.coerce.number().min(1).max(600).default(10),
  /** About how much a service keeps in memory of the clinics that it has read. */
  CACHE_MEGABYTES: whole(1, 65_536).default(128),
  HOST: z.string().default('127.0.0.1'),
  HEALTH_PORT: whole(0, 65535).optional(),
  LOG_LEVEL: z.enum(['silent', 'error', 'warn', 'info', 'debug']).default('info'),
  OTEL_EXPORTER_OTLP_ENDPOINT: z.url({ protocol: /^https?$/ }).optional(),
  /** Moves the clock that decides which shifts have started: for rehearsals and tests. */
  CLOCK_OFFSET_SECONDS: z.coerce.number().default(0),
});
export type CommonSettings = z.infer<typeof COMMON_SETTINGS>;

/** Names every bad setting at once, and never its value, which may be a secret. An empty one counts as unset. */
export function readSettings<Schema extends z.ZodType>(
  schema: Schema,
  environment: Environment,
): z.infer<Schema> {
  const result = schema.safeParse(
    Object.fromEntries(Object.entries(environment).filter(([, value]) => value)),
  );
  if (result.success) return result.data;
  throw new SettingsError(
    result.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('\n'),
  );
}
