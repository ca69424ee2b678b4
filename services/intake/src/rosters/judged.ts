import {
  type Case,
  dayOf,
  type Assignment,
  type Instance,
  resolveCase,
  withPrevious,
} from '@turnario/roster';

export type NameOf = (employee: string) => string | undefined;

/** A stored shift that no longer stands: its person is absent, or they, the shift or the ward are gone from the case. */
export interface Vacated extends Assignment {
  reason: 'absent' | 'removed';
}

/** A stored roster, made ready for the checker. */
export interface Judged {
  instance: Instance;
  assignments: Assignment[];
  vacated: Vacated[];
}

/** A case from the bus or the ledger, with names where it has tags. */
export function namedCase(json: string, nameOf: NameOf): Case {
  const source = JSON.parse(json) as Case;
  return {
    ...source,
    staff: source.staff.map((entry) => ({ ...entry, name: nameOf(entry.id) ?? entry.id })),
  };
}

/** With `firstFree`, the days before it are the past, which breaks no cap and leaves no gap. */
export function judged(source: Case, stored: readonly Assignment[], firstFree?: string): Judged {
  const instance = resolveCase(source);
  const assignments: Assignment[] = [];
  const vacated: Vacated[] = [];
  for (const assignment of stored) {
    const employee = instance.employee(assignment.employee);
    if (!employee || !instance.post(assignment.ward, assignment.shift))
      vacated.push({ ...assignment, reason: 'removed' });
    else if (employee.absentDays.has(dayOf(assignment.date)))
      vacated.push({ ...assignment, reason: 'absent' });
    else assignments.push(assignment);
  }
  return {
    instance: firstFree === undefined ? instance : withPrevious(instance, assignments, firstFree),
    assignments,
    vacated,
  };
}
