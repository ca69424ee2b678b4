import {
  daysOf,
  limitNamed,
  type LimitWith,
  OPTIONAL_RULES,
  type PersonalRule,
  toMinutes,
} from '@turnario/roster';
import { withRules } from './edits.ts';
import type { Fact, Obstacle, PersonalFact } from './facts.ts';
import { monthHours, weekHours } from './reasons.ts';
import { dosesFrom, isInMinutes, type Remedy, shortfallOf, worstBreach } from './remedy.ts';
import { unique, type Voice } from './voice.ts';

/** About a shift: hours come in shifts, so a limit that just meets a count is often too tight. */
const MARGIN_HOURS = 8;

/** A rule's limit, as a case sets it. */
export interface Dial {
  rule: PersonalRule;
  field: LimitWith<{ kind: 'count' | 'hours' }>;
  /** The furthest that it is ever turned. */
  end: number;
  /** For a limit in hours. */
  minutes?: (fact: PersonalFact) => number;
}

/** The optional rules that a number loosens: those that span the horizon, or the others. */
const optionalDials = (overHorizon: boolean): Dial[] =>
  OPTIONAL_RULES.flatMap((rule) => {
    const { kind, rule: { days, loosest: end } = {} } = limitNamed(rule);
    if (end === undefined || (days === 'horizon') !== overHorizon) return [];
    const field = rule as Dial['field'];
    const minutes = ({ employee }: PersonalFact): number => toMinutes(employee.limits[field] ?? Infinity);
    return { rule, field, end, ...(kind === 'hours' && { minutes }) };
  });

export const WORKLOAD_DIALS: Dial[] = [
  { rule: 'maxCrossShiftsPerMonth', field: 'maxCrossShiftsPerMonth', end: 31 },
  {
    rule: 'maxBalanceChange',
    field: 'maxBalanceChangeHours',
    end: 250,
    minutes: ({ employee }) => toMinutes(employee.limits.maxBalanceChangeHours),
  },
  { rule: 'maxNightsPerMonth', field: 'maxNightsPerMonth', end: 16 },
  { rule: 'maxNightsPerWeek', field: 'maxNightsPerWeek', end: 5 },
  {
    rule: 'maxMonthlyHours',
    field: 'maxMonthlyHours',
    end: 260,
    minutes: (fact) => monthHours(fact).capMinutes,
  },
  { rule: 'maxWeeklyHours', field: 'maxWeeklyHours', end: 72, minutes: (fact) => weekHours(fact).capMinutes },
  ...optionalDials(true),
];

export const REST_DIALS: Dial[] = [
  { rule: 'maxConsecutiveNights', field: 'maxConsecutiveNights', end: 5 },
  { rule: 'maxConsecutiveDays', field: 'maxConsecutiveDays', end: 14 },
  { rule: 'maxShortRestsPerMonth', field: 'maxShortRestsPerMonth', end: 10 },
  { rule: 'maxConsecutiveShortRests', field: 'maxConsecutiveShortRests', end: 3 },
  { rule: 'minRestDaysIn14', field: 'minRestDaysIn14', end: 1 },
  ...optionalDials(false),
];

/** Turns a dial for the people whom it holds back; or, as a last resort, for the whole of their wards. */
export function loosening(dial: Dial, obstacle: Obstacle, voice: Voice): Remedy[] {
  const aims = obstacle.personal.filter(({ rule }) => rule === dial.rule);
  if (aims.length === 0) return [];
  const wards = new Set(aims.map(({ employee }) => employee.ward));
  const colleagues = voice.instance.staff.filter(({ ward }) => wards.has(ward));
  const ids = new Set(colleagues.map(({ id }) => id));
  const everyone = [...colleagues.map((employee) => ({ ...aims[0]!, employee })), ...aims];
  const staff = aims.map(({ employee }) => employee);
  const wardNames = voice.w.list([...wards].map((ward) => voice.w.ward(ward)));
  const reaches = (fact: Fact): boolean =>
    'employee' in fact && fact.rule === dial.rule && ids.has(fact.employee.id);
  return [
    ...turning(dial, aims, voice.people(staff, Infinity), obstacle, voice).map((remedy) => ({
      ...remedy,
      staff,
    })),
    ...turning(dial, everyone, voice.fixes.everyoneIn(wardNames), obstacle, voice).map((remedy) => ({
      ...remedy,
      reaches,
      isLastResort: true,
    })),
  ];
}

function turning(
  { rule, field, end, minutes }: Dial,
  aims: PersonalFact[],
  named: string,
  obstacle: Obstacle,
  voice: Voice,
): Remedy[] {
  const { w, fixes, labels } = voice;

  const valueOf = (fact: PersonalFact): number =>
    minutes ? minutes(fact) / 60 : (fact.employee.limits[field] ?? Infinity);
  const limited = aims.filter((fact) => valueOf(fact) < Infinity);
  const values = new Map(limited.map((fact) => [fact.employee, valueOf(fact)]));
  const sign = rule.startsWith('min') ? -1 : 1;
  const most = Math.floor(Math.min(...[...values.values()].map((value) => sign * (end - value))));
  if (most < 1) return [];

  const isCounted = minutes ? isInMinutes(obstacle) : obstacle.count?.kind === 'tooFewNights';
  const excess = Math.max(isCounted ? shortfallOf(obstacle) / aims.length : 0, worstBreach(aims));
  const show = (value: number): string => (minutes ? w.hours(value * 60) : w.number(value));
  const [staff, [value, ...otherValues]] = [[...values.keys()], unique(values.values())];
  return [
    {
      about: { rule, ...(staff.length === 1 && { employee: staff[0]!.id }) },
      aims,
      doses: minutes ? dosesFrom(excess / 60, most, MARGIN_HOURS) : dosesFrom(excess, most),
      kind: JSON.stringify([rule, staff.map(({ id }) => id)]),
      text: (dose, who = named) =>
        otherValues.length > 0
          ? fixes.loosenLimit(labels[rule], show(dose), who)
          : fixes.setLimit(labels[rule], show(value!), show(value! + sign * dose), who),
      edits: (dose) => [
        withRules(new Map([...values].map(([{ id }, old]) => [id, { [field]: old + sign * dose }]))),
      ],
    },
  ];
}

/** Raises the caps on the shifts that an obstacle is about, or else on all that its people may work at all. */
export function raisingCaps({ personal, demand }: Obstacle, voice: Voice): Remedy[] {
  const aims = personal.filter(({ rule }) => rule === 'maxShifts');
  const staff = unique(aims.map(({ employee }) => employee));
  const posts = [...demand.map(({ post }) => post), ...personal.flatMap(({ wanted }) => wanted)];
  const caps = staff.flatMap(({ limits }) => Object.entries(limits.maxShifts ?? {}));
  const asked = caps.filter(([code]) => posts.some(({ shift }) => shift.code === code));
  const codes = unique((asked.length > 0 ? asked : caps.filter(([, cap]) => cap > 0)).map(([code]) => code));
  if (codes.length === 0) return [];

  const raised = (own: Record<string, number>, dose: number): Record<string, number> =>
    Object.fromEntries(
      Object.entries(own).map(([code, cap]) => [code, codes.includes(code) ? cap + dose : cap]),
    );
  const label = `${voice.labels.maxShifts} (${codes.join(', ')})`;
  return [
    {
      about: { rule: 'maxShifts', ...(staff.length === 1 && { employee: staff[0]!.id }) },
      aims,
      staff,
      kind: JSON.stringify([codes, staff.map(({ id }) => id)]),
      doses: dosesFrom(worstBreach(aims), daysOf(voice.instance.horizon).length),
      text: (dose, who = voice.people(staff, Infinity)) =>
        voice.fixes.loosenLimit(label, voice.w.number(dose), who),
      edits: (dose) => [
        withRules(
          new Map(staff.map(({ id, limits }) => [id, { maxShifts: raised(limits.maxShifts ?? {}, dose) }])),
        ),
      ],
    },
  ];
}
