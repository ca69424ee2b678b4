import {
  type Assignment,
  type Case,
  checkEmployee,
  dateOf,
  type Day,
  dayOf,
  type DemandEntry,
  fitsLine,
  type Instance,
  isOptionalRule,
  limitNamed,
  type Lock,
  type PairEntry,
  type Post,
  resolveCase,
  withPrevious,
  within,
} from '@turnario/roster';
import { lessAbsent, startOf } from './shifts.ts';

/** A roster to work from, and the case to solve so that whatever has started stays as it is. */
export interface Recalculation {
  instance: Instance;
  from: string;
  previous: Assignment[];
}

/**
 * Freezes a month by the clock. What has started is taken from the published roster, and the rest from `roster`.
 * `today` is the first free day, so in a month that has not begun nothing has started.
 */
export function frozenAt(
  instance: Instance,
  published: readonly Assignment[],
  roster: readonly Assignment[],
  today: string,
  now: number,
): Recalculation {
  const day = dayOf(today);
  const isInMonth = within(instance.horizon, day);
  const started = new Set(instance.posts.filter((post) => isInMonth && startOf(instance, post, day) <= now));
  const hasStarted = ({ date, ward, shift }: Assignment): boolean =>
    date < today || (date === today && started.has(instance.post(ward, shift)!));
  const begun = published.filter(hasStarted);
  const begunToday = begun.filter(({ date }) => date === today);
  const busy = new Set(begunToday.map(({ employee }) => employee));
  const previous = [
    ...begun,
    ...roster.filter((shift) => !hasStarted(shift) && !(shift.date === today && busy.has(shift.employee))),
  ];
  if (started.size === 0) return { instance, from: today, previous };

  const held = lessAbsent(instance, begunToday, today).filter(({ employee }) =>
    within(instance.employee(employee)!.contract, day),
  );
  const pinned = resolveCase({
    ...instance.source,
    locks: locksFor(instance, day, started, held),
    demand: demandFor(instance, day, started, held),
    ...(instance.source.pairs && { pairs: pairsFor(instance, day, held) }),
  });
  const fixed = [...lessAbsent(instance, begun, today).filter(({ date }) => date < today), ...held];
  if (canBePinned(withPrevious(pinned, fixed, today), fixed, held))
    return { instance: pinned, from: today, previous };

  // A shift under way breaks a rule by itself. Only a frozen day may do that, so the repair starts tomorrow.
  const rest = previous.filter((shift) => !hasStarted(shift));
  const laterToday = lessAbsent(instance, rest, today).filter(({ date }) => date === today);
  return {
    instance,
    from: dateOf(day + 1),
    previous: [...fixed, ...laterToday, ...rest.filter(({ date }) => date > today)],
  };
}

/** With every later day off, locks and rules that ask for work are still open: anything else is the pinned shift's doing. */
const canBePinned = (instance: Instance, fixed: Assignment[], held: Assignment[]): boolean =>
  held.every(({ employee }) =>
    checkEmployee(instance, employee, fixed).violations.every(
      ({ rule }) =>
        rule === 'lock' ||
        rule === 'maxBalanceChange' ||
        (isOptionalRule(rule) && limitNamed(rule).rule!.asksForWork),
    ),
  );

/** Holders are locked on, and everyone else off. A lock that can no longer be met is let go. */
function locksFor(instance: Instance, day: Day, started: ReadonlySet<Post>, held: Assignment[]): Lock[] {
  const date = dateOf(day);
  const holders = new Set(held.map(({ employee }) => employee));
  const toCome = instance.posts.filter((post) => post.enabled && !started.has(post));
  const stands = ({ employee, kind, shift, ward, ...lock }: Lock): boolean => {
    if (lock.date !== date) return true;
    if (holders.has(employee)) return false;
    const matches = (post: Post): boolean =>
      (shift ?? post.shift.code) === post.shift.code && (ward ?? post.ward.id) === post.ward.id;
    return kind === 'forbid' || toCome.some(matches);
  };
  const closed = instance.source.shifts.flatMap(({ code: shift }): Pick<Lock, 'shift' | 'ward'>[] => {
    const posts = [...started].filter((post) => post.shift.code === shift);
    if (posts.length === instance.source.wards.length) return [{ shift }];
    return posts.map(({ ward }) => ({ shift, ward: ward.id }));
  });
  return [
    ...(instance.source.locks ?? []).filter(stands),
    ...held.map((shift): Lock => ({ ...shift, kind: 'must' })),
    ...instance.staff
      .filter(({ id }) => !holders.has(id))
      .flatMap(({ id }) => closed.map((post): Lock => ({ employee: id, date, kind: 'forbid', ...post }))),
  ];
}

/** Someone whose shift has started stays on it, with or without the other of a pair. */
function pairsFor({ pairs }: Instance, day: Day, held: Assignment[]): PairEntry[] {
  const holders = new Set(held.map(({ employee }) => employee));
  return pairs.flatMap(({ rule: kind, employee, colleague, from, to }) => {
    const first = holders.has(employee) ? Math.max(from, day + 1) : from;
    return first <= to ? { employee, colleague, kind, from: dateOf(first), to: dateOf(to) } : [];
  });
}

/** A shift that has started asks for those who are on it. */
function demandFor(
  instance: Instance,
  day: Day,
  started: ReadonlySet<Post>,
  held: Assignment[],
): Case['demand'] {
  const date = dateOf(day);
  const usual = instance.source.demand.map((entry) =>
    entry.dates && started.has(instance.post(entry.ward, entry.shift)!)
      ? { ...entry, dates: entry.dates.filter((other) => other !== date) }
      : entry,
  );
  const lowered = [...started].flatMap((post) => {
    const team = held.filter(({ ward, shift }) => instance.post(ward, shift) === post);
    return instance.demand(post, day).map((line): DemandEntry => {
      const present = team.filter(({ employee }) => fitsLine(instance.employee(employee)!, line)).length;
      return {
        ward: post.ward.id,
        shift: post.shift.code,
        roles: [...line.roles],
        ...(line.skill !== undefined && { skill: line.skill }),
        min: Math.min(line.min, present),
        // Any `overWeight` lifts the cap that a line would otherwise be given.
        ...(line.cap < Infinity ? { max: Math.max(line.cap, present) } : { overWeight: 0 }),
        dates: [date],
      };
    });
  });
  return [...usual, ...lowered];
}
