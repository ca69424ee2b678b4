import { solveInstance, Workshop } from '@turnario/engine';
import { checkRoster, parseCase, resolveCase, withPrevious } from '@turnario/roster';

/** Plans cases on a budget of moves, and gives each roster with the checker's report on it. */
export function planner() {
  const workshop = new Workshop();
  afterAll(() => workshop.close());
  return async (source, { previous, from, ...options } = {}) => {
    const fresh = resolveCase(parseCase(source));
    const instance = previous ? withPrevious(fresh, previous, from) : fresh;
    const roster = await solveInstance(instance, { steps: 200_000, threads: 1, ...options }, workshop);
    return { ...roster, instance, report: checkRoster(instance, roster.assignments) };
  };
}

export function expectLegal({ status, report }) {
  expect(['optimal', 'feasible']).toContain(status);
  expect(report.violations).toEqual([]);
}

/** Assignments in a form that does not depend on their order. */
export const sorted = (assignments) =>
  assignments.map(({ employee, date, shift, ward }) => `${date} ${employee} ${shift} ${ward}`).sort();
