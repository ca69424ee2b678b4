import { HARD_RULES, SHIFT_KINDS, TERMS, WEEKDAYS } from '@turnario/roster';
import * as z from 'zod';

const text = z.string();
const number = z.number();

const assignmentSchema = z.object({ employee: text, date: text, shift: text, ward: text });

export const violationSchema = z.object({
  rule: z.enum(HARD_RULES),
  message: text,
  date: text,
  amount: number.describe('People for coverage and overstaffing, minutes for hours, else occurrences.'),
  employee: text.optional(),
  ward: text.optional(),
  shift: text.optional(),
});

export const termsSchema = z.partialRecord(z.enum(TERMS), number);

export const daySchema = z.object({
  date: text,
  weekday: z.enum(WEEKDAYS),
  weekend: z.boolean().describe('Saturday or Sunday.'),
  holiday: z.boolean(),
});

const shift = z.object({
  code: text,
  name: text,
  kind: z.enum(SHIFT_KINDS),
  start: text,
  end: text,
  breakMinutes: number,
});

const fairShare = z.object({ count: number, share: number }).optional();

/** A month's roster with the checker's verdict on it. */
export const gridSchema = z.object({
  timezone: text,
  firstFree: text.describe('Earlier days are the past: they are not judged for coverage.'),
  days: z.array(daySchema),
  shifts: z.array(shift),
  wards: z.array(
    z.object({
      id: text,
      name: text,
      shifts: z.array(shift).describe('Those that it runs, at its own times.'),
    }),
  ),
  roles: z.array(z.object({ id: text, name: text })),
  staff: z.array(
    z.object({
      id: text,
      name: text,
      role: text,
      ward: text,
      fte: number,
      skills: z.array(text),
      from: text.optional(),
      to: text.optional(),
    }),
  ),
  assignments: z.array(assignmentSchema),
  vacated: z
    .array(assignmentSchema.extend({ reason: z.enum(['absent', 'removed']) }))
    .describe('Shifts of this version that no longer stand, and are left out of everything else.'),
  states: z
    .array(z.object({ employee: text, days: z.array(text) }))
    .describe("For each of `staff`, and each of `days`: a shift's code, F, SN or R."),
  coverage: z.array(
    z.object({
      line: number.describe("Its position in the case's demand."),
      ward: text,
      shift: text,
      roles: z.array(text),
      skill: text.optional(),
      days: z
        .array(
          z
            .object({
              present: number,
              min: number,
              max: number.nullable(),
              wanted: number.optional().describe('What is asked for, where that is a wish and `min` is 0.'),
            })
            .nullable(),
        )
        .describe('Null on a day when the line does not apply.'),
    }),
  ),
  objective: number,
  terms: termsSchema,
  violations: z.array(violationSchema),
  penalties: z.array(
    z.object({
      term: z.enum(TERMS),
      cost: number,
      message: text,
      employee: text.optional(),
      date: text.optional(),
      ward: text.optional(),
      line: number.optional().describe('For `staffUnder` and `staffOver`, the `line` of `coverage`.'),
    }),
  ),
  people: z.array(
    z.object({
      employee: text,
      cost: number,
      dueMinutes: number,
      paidMinutes: number,
      creditMinutes: number,
      changeMinutes: number,
      openingBalanceMinutes: number,
      finalBalanceMinutes: number,
      nights: number,
      weekends: number,
      fairShares: z.object({ nights: fairShare, weekends: fairShare }),
    }),
  ),
});
export type Grid = z.infer<typeof gridSchema>;
