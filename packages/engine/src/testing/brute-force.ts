import {
  type Assignment,
  checkRoster,
  dateOf,
  daysOf,
  type Employee,
  type Instance,
  PAIR_RULES,
  type Report,
} from '@turnario/roster';
import { frozenShifts } from './scenarios.ts';

/** Every way to take one list from each set of choices, joined. */
export function* combinations<Item>([first, ...rest]: Item[][][]): Generator<Item[]> {
  if (!first) return yield [];
  for (const tail of combinations(rest)) for (const head of first) yield [...head, ...tail];
}

/** The ways to fill one person's free days that break none of their own rules, which no colleague can mend. */
function legalRows(
  instance: Instance,
  { id }: Employee,
  frozen: Assignment[],
  relaxed: readonly string[],
): Assignment[][] {
  const choices = daysOf({ from: instance.firstFree, to: instance.horizon.to }).map((day) => [
    [],
    ...instance.posts.map(({ shift, ward }) => [
      { employee: id, date: dateOf(day), shift: shift.code, ward: ward.id },
    ]),
  ]);
  return [...combinations(choices)].filter((row) =>
    checkRoster(instance, [...frozen, ...row]).violations.every(
      ({ rule, employee }) =>
        employee !== id || [...PAIR_RULES, 'overstaffing'].includes(rule) || relaxed.includes(rule),
    ),
  );
}

/** Every roster of a tiny case that breaks no rule but the relaxed ones, found by the checker alone. */
export function* allRosters(
  instance: Instance,
  relaxed: readonly string[] = [],
): Generator<Report & { assignments: Assignment[] }> {
  const frozen = frozenShifts(instance);
  for (const free of combinations(
    instance.staff.map((employee) => legalRows(instance, employee, frozen, relaxed)),
  )) {
    const assignments = [...frozen, ...free];
    const report = checkRoster(instance, assignments);
    if (report.violations.every(({ rule }) => relaxed.includes(rule))) yield { ...report, assignments };
  }
}

/** The best legal roster of a tiny case, or undefined when there is none. */
export function bruteForce(instance: Instance): { objective: number; assignments: Assignment[] } | undefined {
  let best;
  for (const { objective, assignments } of allRosters(instance)) {
    if (objective < (best?.objective ?? Infinity)) best = { objective, assignments };
  }
  return best;
}

/** The least of some lists of numbers, comparing the first numbers first. */
export function leastInOrder(lists: number[][]): number[] | undefined {
  const compare = (a: number[], b: number[]) =>
    a.map((x, i) => x - b[i]!).find((gap) => Math.abs(gap) > 1e-7) ?? 0;
  return lists.sort(compare)[0];
}
