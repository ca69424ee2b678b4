import { dayOf } from '../calendar/days.ts';
import { parseCase } from '../case/index.ts';
import { checkRoster, type Report, withPrevious } from '../check/index.ts';
import type { Instance } from '../instance/instance.ts';
import { resolveCase } from '../instance/resolve.ts';
import type { Language } from '../messages/language.ts';
import type { HardRule, Term } from '../names.ts';
import { rosterOf, START, tinyCase } from './tiny-case.ts';

type Rows = Record<string, string>;

/** The fields of a tiny case and, for a recalculation, the previous roster and the first free date. */
export type Setting = Parameters<typeof tinyCase>[0] & { previous?: Rows; from?: string };

export function tinyInstance({ previous, from, ...fields }: Setting = {}): Instance {
  const instance = resolveCase(parseCase(tinyCase(fields)));
  const { source } = instance;
  return previous
    ? withPrevious(instance, rosterOf(source, previous), from ?? source.horizon.from)
    : instance;
}

/** The checker's report on a tiny case. A single row is anna's. */
export function verdict(rows: Rows | string, setting: Setting = {}, language?: Language): Report {
  const instance = tinyInstance(setting);
  return checkRoster(
    instance,
    rosterOf(instance.source, typeof rows === 'string' ? { anna: rows } : rows),
    language,
  );
}

/** One rule's violations, such as `anna 3` or `anna 3 ×60`: who (or which shift), the day of March 2027, any amount but 1. */
export function breaches(rule: HardRule, rows: Rows | string, setting?: Setting): string[] {
  return verdict(rows, setting)
    .violations.filter((violation) => violation.rule === rule)
    .map(({ employee, shift, ward, date, amount }) => {
      const day = dayOf(date) - dayOf(START) + 1;
      return `${employee ?? `${shift}@${ward}`} ${day}${amount === 1 ? '' : ` ×${amount}`}`;
    });
}

export const cost = (term: Term, rows: Rows | string, setting?: Setting): number =>
  verdict(rows, setting).terms[term];
