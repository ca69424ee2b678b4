import * as z from 'zod';
import type { LimitValues } from '../instance/limits.ts';
import { LIMIT_NAMES, type LimitKind, type LimitName, limitNamed } from '../limits.ts';
import { DEFAULT_WEIGHTS, HARD_RULES, type Term, TERMS } from '../names.ts';
import { count, id, LARGEST, upTo } from './values.ts';

const SCHEMAS: Record<LimitKind, (most?: number) => z.ZodType> = {
  count: (most) => (most === undefined ? count : count.max(most)),
  hours: (most = LARGEST) => upTo(most),
  yesNo: () => z.boolean(),
  workdays: () => z.literal([5, 6]),
  countByShift: () => z.record(z.string(), count),
  shiftsByShift: () => z.record(z.string(), z.array(id)),
  rules: () => z.array(z.enum(HARD_RULES)),
};

function schemaOf(name: LimitName): z.ZodType {
  const { kind, most, meaning, usual = Infinity } = limitNamed(name);
  return SCHEMAS[kind](most).describe(usual === Infinity ? meaning : `${meaning} Default: ${usual}.`);
}

export const rules = z
  .strictObject(
    Object.fromEntries(LIMIT_NAMES.map((name) => [name, schemaOf(name)])) as {
      [Name in LimitName]: z.ZodType<LimitValues[Name], LimitValues[Name]>;
    },
  )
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
  staffUnder: "a person missing from a priced demand line, times the line's underWeight",
  staffOver: "a person too many on a priced demand line, times the line's overWeight",
};

const weight = upTo(1e9);
const weightOf = (term: Term): z.ZodNumber =>
  weight.describe(`The cost of ${PRICED[term]}. Default: ${DEFAULT_WEIGHTS[term]}.`);

export const weights = z
  .strictObject(Object.fromEntries(TERMS.map((term) => [term, weightOf(term)])) as Record<Term, z.ZodNumber>)
  .partial();
