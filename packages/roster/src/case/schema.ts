import { z } from 'zod';
import { HARD_RULES, SHIFT_KINDS, TERMS, WEEKDAYS } from '../names.ts';

const id = z.string().min(1);
const date = z.iso.date();
const time = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/);
const count = z.int().min(0);
const hours = z.number().min(0);

const rules = z
  .strictObject({
    weeklyHours: hours,
    monthlyHours: hours,
    workdaysPerWeek: z.literal([5, 6]),
    maxMonthlyHours: hours,
    maxWeeklyHours: hours,
    absenceHoursPerDay: hours,
    maxConsecutiveDays: count,
    canWorkNights: z.boolean(),
    maxNightsPerWeek: count,
    maxNightsPerMonth: count,
    maxConsecutiveNights: count,
    minRestHours: hours,
    maxShortRestsPerMonth: count,
    maxConsecutiveShortRests: count,
    minRestDaysIn7: count.max(7),
    minRestDaysIn14: count.max(14),
    maxBalanceChangeHours: hours,
    balanceDeadbandHours: hours,
    maxCrossShiftsPerMonth: count,
  })
  .partial();

const shift = z.strictObject({
  code: id,
  name: z.string().optional(),
  start: time,
  end: time,
  breakMinutes: count.optional(),
  kind: z.enum(SHIFT_KINDS).optional(),
  wards: z.array(id).optional(),
});

const role = z.strictObject({
  id,
  name: z.string().optional(),
  shifts: z.array(id).min(1).optional(),
  pools: z.array(z.array(id)).optional(),
  rules: rules.optional(),
});

const ward = z.strictObject({
  id,
  name: z.string().optional(),
  shifts: z
    .record(
      id,
      z.strictObject({ start: time, end: time, breakMinutes: count, enabled: z.boolean() }).partial(),
    )
    .optional(),
  overstaffCap: count.optional(),
  rules: rules.optional(),
});

const employee = z.strictObject({
  id,
  name: z.string().optional(),
  email: z.string().optional(),
  role: id,
  ward: id,
  fte: z.number().positive().optional(),
  from: date.optional(),
  to: date.optional(),
  skills: z.array(id).optional(),
  balanceHours: z.number().optional(),
  nightsToDate: z.number().min(0).optional(),
  weekendsToDate: z.number().min(0).optional(),
  rules: rules.optional(),
});

const demandLine = z.strictObject({
  ward: id,
  shift: id,
  roles: z.array(id).min(1),
  skill: id.optional(),
  min: count,
  max: count.optional(),
  days: z.array(z.enum([...WEEKDAYS, 'holiday'])).optional(),
  dates: z.array(date).optional(),
});

const absence = z.strictObject({
  employee: id,
  from: date,
  to: date.optional(),
  kind: z.string().optional(),
  hoursPerDay: hours.optional(),
  start: time.optional(),
  end: time.optional(),
});

const onDay = { employee: id, date, shift: id.optional(), ward: id.optional() };

export const caseSchema = z.strictObject({
  clinic: id,
  timezone: z.string().optional(),
  horizon: z.strictObject({ from: date, to: date }),
  holidays: z.array(date).optional(),
  patronDay: z.string().optional(),
  shifts: z.array(shift).min(1),
  roles: z.array(role).min(1),
  wards: z.array(ward).min(1),
  staff: z.array(employee),
  demand: z.array(demandLine),
  absences: z.array(absence).optional(),
  locks: z.array(z.strictObject({ ...onDay, kind: z.enum(['must', 'forbid']) })).optional(),
  preferences: z
    .array(
      z.strictObject({ ...onDay, kind: z.enum(['want', 'avoid']), weight: z.number().min(0).optional() }),
    )
    .optional(),
  history: z.array(z.strictObject({ employee: id, date, state: id, ward: id.optional() })).optional(),
  rules: rules.optional(),
  weights: z.partialRecord(z.enum(TERMS), z.number().min(0)).optional(),
  overstaffCap: count.optional(),
  balanceClampHours: hours.optional(),
  fairness: z.enum(['fte', 'headcount']).optional(),
  relax: z.array(z.enum(HARD_RULES)).optional(),
});

export type Case = z.infer<typeof caseSchema>;
export type Rules = z.infer<typeof rules>;
export type Shift = z.infer<typeof shift>;
export type Role = z.infer<typeof role>;
export type Ward = z.infer<typeof ward>;
export type StaffEntry = z.infer<typeof employee>;
export type DemandEntry = z.infer<typeof demandLine>;
export type Absence = z.infer<typeof absence>;
export type Lock = NonNullable<Case['locks']>[number];
export type Preference = NonNullable<Case['preferences']>[number];
export type HistoryEntry = NonNullable<Case['history']>[number];
