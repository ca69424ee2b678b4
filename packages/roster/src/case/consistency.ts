import { Calendar, clockSpan, DEFAULT_TIMEZONE } from '../calendar/calendar.ts';
import { remember } from '../collections.ts';
import { type Problem, quoted } from '../input-error.ts';
import { demandKey } from '../instance/demand.ts';
import type { ProblemPhrases } from '../messages/problems.ts';
import { type HardRule, OFF_STATES, STRUCTURAL_RULES, WARD_RULES } from '../names.ts';
import { type Draft, each, type Report } from './draft.ts';
import { levelsOf } from './levels.ts';
import { nearest } from './nearest.ts';
import type { Case, Shift } from './schema.ts';

type Check = (draft: Draft<Case>, report: Report, say: ProblemPhrases) => void;

const NEVER_RELAXED: readonly HardRule[] = ['oneShiftPerDay', 'frozen'];

function isTimezone(timezone: string): boolean {
  if (timezone === DEFAULT_TIMEZONE) return true;
  try {
    new Calendar({ timezone }).instant(0, 0);
    // The calendar would also take an offset or a timestamp, whose clocks never change.
    return /^[a-z]/i.test(timezone);
  } catch {
    return false;
  }
}

const timezone: Check = ({ timezone }, report, say) => {
  if (typeof timezone !== 'string' || isTimezone(timezone)) return;
  const meant = nearest(timezone, Intl.supportedValuesOf('timeZone'));
  const advice = meant === undefined ? '' : say.didYouMean(quoted(meant));
  report(['timezone'], say.wrong(quoted(timezone), say.expected.timezone) + advice);
};

const periods: Check = (draft, report, say) => {
  const inOrder = (
    { from, to }: { from?: string | null; to?: string | null },
    ...path: Problem['path']
  ): void => {
    if (from && to && to < from) report([...path, 'to'], say.reversed(from, to));
  };
  inOrder(draft.horizon ?? {}, 'horizon');
  each(draft.staff, (employee, i) => inOrder(employee, 'staff', i));
  each(draft.pairs, (pair, i) => inOrder(pair, 'pairs', i));
  each(draft.absences, (absence, i) => {
    inOrder(absence, 'absences', i);
    if ((absence.start === undefined) === (absence.end === undefined)) return;
    report(['absences', i, absence.start === undefined ? 'start' : 'end'], say.halfSpan);
  });
};

const shifts: Check = (draft, report, say) => {
  type Times = Draft<Pick<Shift, 'start' | 'end' | 'breakMinutes'>>;
  const breakFits = ({ start, end, breakMinutes }: Times, path: Problem['path']): void => {
    if (!start || !end || !breakMinutes) return;
    const span = clockSpan(start, end);
    const length = span.end - span.start;
    if (breakMinutes >= length) report(path, say.longBreak(breakMinutes, length));
  };
  const byCode = new Map<string | null, Times>();
  each(draft.shifts, (shift, i) => {
    byCode.set(shift.code, shift);
    const reserved = OFF_STATES.find((state) => state === shift.code);
    if (reserved) report(['shifts', i, 'code'], say.reservedCode(quoted(reserved)));
    breakFits(shift, ['shifts', i, 'breakMinutes']);
  });
  each(draft.wards, (ward, i) => {
    for (const [code, override] of Object.entries(ward.shifts ?? {})) {
      const shift = byCode.get(code);
      if (!shift || !override) continue;
      const { start = shift.start, end = shift.end, breakMinutes = shift.breakMinutes } = override;
      if (start === shift.start && end === shift.end && breakMinutes === shift.breakMinutes) continue;
      breakFits({ start, end, breakMinutes }, ['wards', i, 'shifts', code]);
    }
  });
};

const demand: Check = (draft, report, say) => {
  // For the lines that ask for the same people: which one claims each date, weekday, or every day.
  const claimsByKey = new Map<string, Map<string, number>>();
  each(draft.demand, ({ ward, shift, roles, skill, min, max, days, dates }, i) => {
    if (typeof max === 'number' && min !== null && max < min) {
      report(['demand', i, 'max'], say.maxBelowMin(max, min));
    }
    if (!ward || !shift || skill === null || !roles?.every((role) => role !== null)) return;
    const key = demandKey({ ward, shift, roles, skill, min: 0 });
    const claims = remember(claimsByKey, key, () => new Map<string, number>());
    const claimed =
      days === undefined && dates === undefined ? [say.everyDay] : [...(days ?? []), ...(dates ?? [])];
    const [tied] = claimed.filter((when) => when !== null && remember(claims, when, () => i) !== i);
    if (tied) report(['demand', i], say.tie(`demand[${claims.get(tied)}]`, tied));
  });
};

const history: Check = (draft, report, say) => {
  const { from, to } = draft.horizon ?? {};
  const byEmployee = new Map<string, Map<string, number>>();
  each(draft.history, ({ employee, date }, i) => {
    if (!date) return;
    if (from && to && from <= date && date <= to) {
      report(['history', i, 'date'], say.historyInHorizon(date, from, to));
    }
    if (!employee) return;
    const firstAt = remember(byEmployee, employee, () => new Map<string, number>());
    const first = remember(firstAt, date, () => i);
    if (first !== i) report(['history', i], say.historyTwice(quoted(employee), date, `history[${first}]`));
  });
};

const relax: Check = (draft, report, say) => {
  each(draft.relax, (rule, i) => {
    const first = draft.relax?.indexOf(rule);
    if (NEVER_RELAXED.includes(rule)) report(['relax', i], say.neverRelaxed(quoted(rule)));
    else if (first !== i) report(['relax', i], say.duplicate(quoted(rule), `relax[${first}]`));
  });
};

const pairs: Check = (draft, report, say) => {
  each(draft.pairs, ({ employee, colleague }, i) => {
    if (employee && employee === colleague)
      report(['pairs', i, 'colleague'], say.ownColleague(quoted(employee)));
  });
};

const switches: Check = (draft, report, say) => {
  for (const { rules, path } of levelsOf(draft))
    each(rules.switchedOff, (rule, i) => {
      const place = [...path, 'switchedOff', i];
      if (STRUCTURAL_RULES.includes(rule)) report(place, say.neverOff(quoted(rule)));
      else if (WARD_RULES.includes(rule) && (path[0] === 'roles' || path[0] === 'staff'))
        report(place, say.offByWard(quoted(rule)));
    });
};

/** Values that are each well formed must also make sense together. */
export const checkConsistency: Check = (draft, report, say) => {
  for (const check of [timezone, periods, shifts, demand, history, relax, pairs, switches])
    check(draft, report, say);
};
