import {
  type Assignment,
  type Case,
  dateOf,
  dayOf,
  daysOf,
  type Instance,
  resolveCase,
  withPrevious,
} from '@turnario/roster';
import fc from 'fast-check';
import { cases, tinyCases } from './cases.ts';
import { between, oneOf, record, sometimes } from './clinics.ts';

/** A case, and perhaps a roster to recalculate. It is plain data, so a counterexample prints whole. */
export interface Scenario {
  source: Case;
  recalculation?: { previous: Assignment[]; from: string };
}

export function instanceOf({ source, recalculation }: Scenario): Instance {
  const instance = resolveCase(source);
  return recalculation ? withPrevious(instance, recalculation.previous, recalculation.from) : instance;
}

const horizonOf = ({ horizon }: Case) => ({ from: dayOf(horizon.from), to: dayOf(horizon.to) });

/** At most one shift a day for each person, of any kind and mostly in the home ward: seldom legal. */
function rostersFor(source: Case): fc.Arbitrary<Assignment[]> {
  const dates = daysOf(horizonOf(source)).map(dateOf);
  const codes = source.shifts.map(({ code }) => code);
  const rows = source.staff.map(({ id, ward }) =>
    fc.tuple(oneOf([15, 60, 95]), oneOf(codes)).chain(([busy, favourite]) => {
      const post = record({
        shift: oneOf([favourite, favourite, ...codes]),
        ward: oneOf([ward, ward, ward, ...source.wards.map(({ id }) => id)]),
      });
      return fc
        .array(sometimes(busy, post), { minLength: dates.length, maxLength: dates.length })
        .map((posts) =>
          posts.flatMap((post, i) => (post ? [{ employee: id, date: dates[i]!, ...post }] : [])),
        );
    }),
  );
  return fc.tuple(...rows).map((all) => all.flat());
}

function scenariosOf(sources: fc.Arbitrary<Case>): fc.Arbitrary<Scenario> {
  return sources.chain((source) => {
    const { from, to } = horizonOf(source);
    const recalculation = record({ previous: rostersFor(source), from: between(from, to).map(dateOf) });
    return record({ source: fc.constant(source), recalculation: sometimes(35, recalculation) });
  });
}

export const scenarios = scenariosOf(cases);
export const tinyScenarios = scenariosOf(tinyCases);

/** The previous roster's shifts that every recalculated roster keeps. */
export function frozenShifts(instance: Instance): Assignment[] {
  return instance.staff.flatMap(({ id, previous, absentDays }) =>
    [...previous]
      .filter(([day]) => day < instance.firstFree && !absentDays.has(day))
      .map(([day, { shift, ward }]) => ({
        employee: id,
        date: dateOf(day),
        shift: shift.code,
        ward: ward.id,
      })),
  );
}

/** A scenario with a random roster that leaves its frozen days alone. */
export const withRoster = (from: fc.Arbitrary<Scenario>): fc.Arbitrary<Scenario & { roster: Assignment[] }> =>
  from.chain((scenario) => {
    const instance = instanceOf(scenario);
    return rostersFor(scenario.source).map((roster) => ({
      ...scenario,
      roster: [...frozenShifts(instance), ...roster.filter(({ date }) => dayOf(date) >= instance.firstFree)],
    }));
  });

/** The settings of a property test. FC_SEED and FC_RUNS try other and more cases than the suite does. */
export const seeded = (numRuns: number) => ({
  seed: Number(process.env.FC_SEED ?? 1),
  numRuns: Number(process.env.FC_RUNS ?? numRuns),
  // Shrinking a whole case takes minutes, and gains little.
  endOnFailure: true,
});
