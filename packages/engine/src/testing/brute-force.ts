import { type Assignment, checkRoster, dateOf, daysOf, type Employee, type Instance } from '@turnario/roster';
import { frozenShifts } from './scenarios.ts';

/** Every way to take one list from each set of choices, joined. */
function* combinations<Item>([first, ...rest]: Item[][][]): Generator<Item[]> {
  if (!first) return yield [];
  for (const tail of combinations(rest)) for (const head of first) yield [...head, ...tail];
}

/** The ways to fill one person's free days that break none of their own rules, which no colleague can mend. */
function legalRows(instance: Instance, { id }: Employee, frozen: Assignment[]): Assignment[][] {
  const choices = daysOf({ from: instance.firstFree, to: instance.horizon.to }).map((day) => [
    [],
    ...instance.posts.map(({ shift, ward }) => [
      { employee: id, date: dateOf(day), shift: shift.code, ward: ward.id },
    ]),
  ]);
  return [...combinations(choices)].filter((row) =>
    checkRoster(instance, [...frozen, ...row]).violations.every(
      ({ rule, employee }) => employee !== id || rule === 'overstaffing',
    ),
  );
}

/** The best legal roster of a tiny case, found by the checker alone, or undefined when there is none. */
export function bruteForce(instance: Instance): { objective: number; assignments: Assignment[] } | undefined {
  const frozen = frozenShifts(instance);
  let best;
  for (const free of combinations(instance.staff.map((employee) => legalRows(instance, employee, frozen)))) {
    const assignments = [...frozen, ...free];
    const { objective, violations } = checkRoster(instance, assignments);
    if (violations.length === 0 && objective < (best?.objective ?? Infinity))
      best = { objective, assignments };
  }
  return best;
}
