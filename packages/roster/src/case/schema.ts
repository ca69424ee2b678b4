import * as z from 'zod';
import { HARD_RULES, PAIR_RULES, SHIFT_KINDS, WEEKDAYS } from '../names.ts';
import { rules, weights } from './rules-schema.ts';
import { count, date, hours, id, LARGEST, monthDay, text, time, upTo } from './values.ts';

export const CASE_FORMAT_VERSION = 1;

const name = text.optional().describe('The name that people read. Default: the id.');
const employeeId = id.describe("The employee's id.");

const shift = z.strictObject({
  code: id.describe('What the roster shows, such as M. Not SN, R or F.'),
  name,
  start: time.describe("The start, HH:MM on the clinic's clock."),
  end: time.describe('The end. One that is not after the start is on the next day.'),
  breakMinutes: count.optional().describe('The unpaid break. Default: 0.'),
  kind: z.enum(SHIFT_KINDS).optional().describe('What the rules take it for. Default: by its times.'),
  wards: z.array(id).optional().describe('The only wards that have this shift. Default: all.'),
});

const role = z.strictObject({
  id: id.describe('How staff and demand refer to the role.'),
  name,
  shifts: z.array(id).min(1).optional().describe('The codes of the shifts that it may work. Default: all.'),
  pools: z.array(z.array(id)).optional().describe("Groups of wards that share this role's staff."),
  rules: rules.optional().describe("Limits for the role. They win over the ward's and the case's."),
});

export const shiftOverride = z
  .strictObject({
    start: time.describe('The start in this ward.'),
    end: time.describe('The end in this ward.'),
    breakMinutes: count.describe('The unpaid break in this ward.'),
    enabled: z.boolean().describe('False if the ward does not have this shift.'),
  })
  .partial();

const ward = z.strictObject({
  id: id.describe('How the rest of the case refers to the ward.'),
  name,
  shifts: z.record(z.string(), shiftOverride).optional().describe('What differs here, by shift code.'),
  overstaffCap: count.optional().describe("People allowed above a demand line's min. Default: the case's."),
  rules: rules.optional().describe("Limits for the ward's own staff. They win over the case's."),
});

const employee = z.strictObject({
  id: id.describe('How the rest of the case refers to the employee.'),
  name,
  email: text.optional().describe("The employee's email address."),
  role: id.describe("The role's id."),
  ward: id.describe("The home ward's id."),
  fte: z.number().min(0.01).max(2).optional().describe('The share of full time: 0.5 is half. Default: 1.'),
  from: date.optional().describe("The contract's first day."),
  to: date.optional().describe("The contract's last day."),
  skills: z.array(id).optional().describe('Skills that demand may ask for.'),
  balanceHours: z
    .number()
    .min(-LARGEST)
    .max(LARGEST)
    .optional()
    .describe("Hours worked ahead (or owed, if negative) before the horizon's first month. Default: 0."),
  nightsToDate: upTo(LARGEST).optional().describe('Nights so far, history included. Default: 0.'),
  weekendsToDate: upTo(LARGEST)
    .optional()
    .describe('Weekend and holiday shifts so far, history included. Default: 0.'),
  rules: rules.optional().describe('Personal limits. They win over all others, and fte does not scale them.'),
});

const demandLine = z.strictObject({
  ward: id.describe("The ward's id."),
  shift: id.describe("The shift's code."),
  roles: z.array(id).min(1).describe('The roles that count towards this line.'),
  skill: id.optional().describe('Only people with this skill count.'),
  min: count.describe('The fewest people.'),
  max: count.optional().describe('The most people. Default: by overstaffCap.'),
  underWeight: upTo(LARGEST)
    .optional()
    .describe('The price of each person under min, which is then a wish and not a rule.'),
  overWeight: upTo(LARGEST)
    .optional()
    .describe('The price of each person over min. The line then has no cap but its max.'),
  days: z
    .array(z.enum([...WEEKDAYS, 'holiday']))
    .optional()
    .describe('The days on which the line replaces the general one. A holiday wins over its weekday.'),
  dates: z.array(date).optional().describe('The dates on which the line replaces any other.'),
});

const absence = z.strictObject({
  employee: employeeId,
  from: date.describe('The first day.'),
  to: date.optional().describe('The last day. Default: the first.'),
  kind: text.optional().describe('The reason. It is private: no roster or message shows it.'),
  hoursPerDay: upTo(24).optional().describe('The hours credited each day; 0 leaves them still to be worked.'),
  start: time.optional().describe('With end, limits the absence to these hours of each day.'),
  end: time.optional().describe('The end of an absence for part of the day.'),
});

const onDay = {
  employee: employeeId,
  date: date.describe('The day on which the shift starts.'),
  shift: id.optional().describe("The shift's code. Default: any."),
  ward: id.optional().describe("The ward's id. Default: any."),
};

const lock = z.strictObject({
  ...onDay,
  kind: z.enum(['must', 'forbid']).describe('Whether such a shift is required or ruled out.'),
});

const preference = z.strictObject({
  ...onDay,
  kind: z.enum(['want', 'avoid']).describe('Whether such a shift is wished for or not.'),
  weight: upTo(LARGEST).optional().describe('How much it matters beside other preferences. Default: 1.'),
});

const pair = z.strictObject({
  employee: employeeId,
  colleague: id.describe("The other employee's id."),
  kind: z
    .enum(PAIR_RULES)
    .describe(
      'together: the employee works only on shifts that the colleague works. apart: never on the same one.',
    ),
  mutual: z.boolean().optional().describe('With together, the colleague is tied as well. Default: false.'),
  from: date.optional().describe('The first day on which it holds.'),
  to: date.optional().describe('The last day on which it holds.'),
});

const historyEntry = z.strictObject({
  employee: employeeId,
  date: date.describe('A day outside the horizon.'),
  state: id.describe("A shift's code, or SN (after a night), R (rest) or F (absence)."),
  ward: id.optional().describe('Where the shift was worked. Default: the home ward.'),
});

export const caseSchema = z.strictObject({
  $schema: text.optional().describe('Where an editor finds this schema. Turnario ignores it.'),
  formatVersion: z.literal(CASE_FORMAT_VERSION).optional().describe('The version of this format.'),
  clinic: id.describe("The clinic's id."),
  timezone: text.optional().describe('An IANA time zone. Default: Europe/Rome.'),
  horizon: z
    .strictObject({ from: date.describe('The first day.'), to: date.describe('The last day.') })
    .describe('The days to plan.'),
  holidays: z.array(date).optional().describe("Every holiday. Default: Italy's national ones."),
  patronDay: monthDay.optional().describe('One more holiday each year, as MM-DD.'),
  shifts: z.array(shift).min(1).describe('The shifts and their times.'),
  roles: z.array(role).min(1).describe('The kinds of staff.'),
  wards: z.array(ward).min(1).describe('The wards.'),
  staff: z.array(employee).describe('The people to plan.'),
  demand: z.array(demandLine).describe('Who is needed. A person counts for every line that they fit.'),
  absences: z.array(absence).optional().describe('Days or hours in which someone cannot work.'),
  locks: z.array(lock).optional().describe('Shifts that are required or ruled out.'),
  preferences: z.array(preference).optional().describe('Wishes, met where they can be.'),
  pairs: z.array(pair).optional().describe('People who work together, or apart.'),
  history: z.array(historyEntry).optional().describe('Days worked before the horizon, or fixed after it.'),
  codes: z
    .record(z.string(), id)
    .optional()
    .describe("What the ward's own letters mean in a grid: a shift's code, SN, R or F."),
  rules: rules.optional().describe('Limits for everyone.'),
  weights: weights.optional().describe("The objective's weights. 0 turns a term off."),
  overstaffCap: count.optional().describe("People allowed above a demand line's min. Default: 1."),
  balanceClampHours: hours.optional().describe('A balance past this counts as the extreme. Default: 60.'),
  fairness: z
    .enum(['fte', 'headcount'])
    .optional()
    .describe('Whether a fair share of nights and weekends follows fte (the default) or is equal for all.'),
  relax: z
    .array(z.enum(HARD_RULES))
    .optional()
    .describe('The rules that may give way, in order. Default: maxBalanceChange, coverage.'),
});

export type Case = z.infer<typeof caseSchema>;
export type Rules = z.infer<typeof rules>;
export type Shift = z.infer<typeof shift>;
export type Role = z.infer<typeof role>;
export type Ward = z.infer<typeof ward>;
export type StaffEntry = z.infer<typeof employee>;
export type DemandEntry = z.infer<typeof demandLine>;
export type Absence = z.infer<typeof absence>;
export type Lock = z.infer<typeof lock>;
export type Preference = z.infer<typeof preference>;
export type HistoryEntry = z.infer<typeof historyEntry>;
export type PairEntry = z.infer<typeof pair>;
