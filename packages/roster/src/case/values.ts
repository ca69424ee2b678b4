import * as z from 'zod';

/** The kinds of text that a message can describe in words. A described copy of a schema keeps its kind. */
export const textKinds = z.registry<{ kind: 'id' | 'date' | 'time' | 'monthDay' }>();

export const MAX_ID_LENGTH = 200;

export const id = z
  .string()
  .min(1)
  .max(MAX_ID_LENGTH)
  // eslint-disable-next-line no-control-regex -- Spelled out, since not every JSON Schema tool knows \p{Cc}.
  .regex(/^[^\u0000-\u001f\u007f-\u009f]*$/)
  .register(textKinds, { kind: 'id' });

export const date = z.iso
  .date()
  .regex(/^(19\d\d|2[01]\d\d|2200)-/)
  .register(textKinds, { kind: 'date' });

export const time = z
  .string()
  .regex(/^([01]\d|2[0-3]):[0-5]\d$/)
  .register(textKinds, { kind: 'time' });

export const monthDay = z
  .string()
  .regex(/^((0[1-9]|1[0-2])-(0[1-9]|[12]\d)|(0[13-9]|1[0-2])-30|(0[13578]|1[02])-31)$/)
  .register(textKinds, { kind: 'monthDay' });

export const text = z.string().max(1000);

/** Far above real use, and low enough that sums of minutes fit in 32 bits. */
export const LARGEST = 100_000;
export const count = z.int().min(0).max(LARGEST);
export const upTo = (max: number): z.ZodNumber => z.number().min(0).max(max);
export const hours = upTo(LARGEST);

export const isFields = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
