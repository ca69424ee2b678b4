import * as z from 'zod';
import { DEFAULT_LIMITS } from '../instance/limits.ts';
import { DEFAULT_WEIGHTS, type Term, TERMS } from '../names.ts';
import { count, hours, upTo } from './values.ts';

const limit = <Schema extends z.ZodType>(
  name: keyof typeof DEFAULT_LIMITS,
  schema: Schema,
  meaning: string,
): Schema => schema.describe(`${meaning} Default: ${DEFAULT_LIMITS[name]}.`);

export const rules = z
  .strictObject({
    weeklyHours: upTo(7 * 24).describe('Hours due a week, times fte when inherited. Default: 36.'),
    monthlyHours: upTo(31 * 24).describe('Hours due a month instead, times fte when inherited.'),
    workdaysPerWeek: limit(
      'workdaysPerWeek',
      z.literal([5, 6]),
      'Hours fall due to Friday (5) or Saturday (6).',
    ),
    maxMonthlyHours: hours.describe(
      "A month's cap, times fte when inherited. Default: 1.25 × the hours due.",
    ),
    maxWeeklyHours: hours.describe(
      "A week's cap, times fte when inherited. Default: 1.4 × the weekly hours.",
    ),
    absenceHoursPerDay: upTo(24).describe(
      "The credit for a day of absence, times fte when inherited. Default: a workday's due hours, on workdays.",
    ),
    maxConsecutiveDays: limit('maxConsecutiveDays', count, 'The longest run of days with a shift.'),
    canWorkNights: limit('canWorkNights', z.boolean(), 'Whether night shifts are allowed.'),
    maxNightsPerWeek: limit('maxNightsPerWeek', count, 'The most nights from Monday to Sunday.'),
    maxNightsPerMonth: limit('maxNightsPerMonth', count, 'The most nights in a calendar month.'),
    maxConsecutiveNights: limit('maxConsecutiveNights', count, 'The longest run of nights.'),
    minRestHours: limit('minRestHours', upTo(7 * 24), "Less between two days' shifts is a short rest."),
    maxShortRestsPerMonth: limit('maxShortRestsPerMonth', count, 'The most short rests in a month.'),
    maxConsecutiveShortRests: limit('maxConsecutiveShortRests', count, 'The longest run of short rests.'),
    minRestDaysIn7: limit('minRestDaysIn7', count.max(7), 'Rest days wanted in any 7 days.'),
    minRestDaysIn14: limit('minRestDaysIn14', count.max(14), 'Rest days required in any 14 days.'),
    maxBalanceChangeHours: limit('maxBalanceChangeHours', hours, 'How far a month may move the balance.'),
    balanceDeadbandHours: limit(
      'balanceDeadbandHours',
      hours,
      'Hours over or under that a month leaves unpriced.',
    ),
    maxCrossShiftsPerMonth: count.describe(
      'The most shifts outside the home ward in a month. Default: no cap.',
    ),
  })
  .partial();

const PRICED: Record<Term, string> = {
  shortRest: 'a short rest',
  weeklyRest: 'seven days with too few rest days',
  consecutiveNights: 'a night after a night',
  singleNightRecovery: 'working again within two days of a lone night',
  nightThenAfternoon: 'an afternoon after a night',
  hoursOver: "a shift's worth of hours above a month's due",
  hoursUnder: "a shift's worth of hours below a month's due",
  finalBalance: "a shift's worth of hours left in the balance",
  crossWard: 'a shift outside the home ward',
  nightFairness: "a night's distance from a fair share",
  weekendFairness: "a weekend shift's distance from a fair share",
  preference: 'a preference that is not met',
  stability: 'a shift added or removed by a recalculation',
};

const weight = upTo(1e9);
const weightOf = (term: Term): z.ZodNumber =>
  weight.describe(`The cost of ${PRICED[term]}. Default: ${DEFAULT_WEIGHTS[term]}.`);

export const weights = z
  .strictObject(Object.fromEntries(TERMS.map((term) => [term, weightOf(term)])) as Record<Term, z.ZodNumber>)
  .partial();
