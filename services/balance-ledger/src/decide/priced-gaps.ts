import type { proto } from '@turnario/platform';
import {
  type Assignment,
  type Case,
  dateOf,
  dayOf,
  daysOf,
  demandKey,
  type Instance,
  presentFor,
  resolveCase,
  Shifts,
} from '@turnario/roster';
import { beyond } from './findings.ts';
import type { Judge } from './judge.ts';
import { type DatedShift, isPlaceable } from './shifts.ts';
import type { Judged } from './situation.ts';

type Gap = proto.Finding & DatedShift;

/** The people missing from each priced line, from a date on. A gap's `rule` tells its line from the shift's others. */
function gapsOf(instance: Instance, assignments: readonly Assignment[], from: string): Gap[] {
  const { source, posts, horizon, weights } = instance;
  if (weights.staffUnder === 0 || !source.demand.some(({ underWeight }) => underWeight)) return [];
  const shifts = new Shifts(
    instance,
    assignments.filter((each) => isPlaceable(instance, each)),
  );
  return daysOf({ from: dayOf(from), to: horizon.to }).flatMap((day) =>
    posts.flatMap((post) =>
      instance.demand(post, day).flatMap((line) => {
        const amount = line.underWeight > 0 ? line.wanted - presentFor(line, post, day, shifts) : 0;
        if (amount <= 0) return [];
        const rule = demandKey(source.demand[line.index]!);
        return { rule, message: '', date: dateOf(day), ward: post.ward.id, shift: post.shift.code, amount };
      }),
    ),
  );
}

/** The shifts that are further below a priced minimum than they were. That breaks no rule, so no repair fills them. */
export function newPricedGaps({ instance, monthCase }: Judge, before: Judged, after: Judged): DatedShift[] {
  const gaps = gapsOf(instance, after.assignments, monthCase.firstFree);
  if (gaps.length === 0) return [];
  const earlier = resolveCase(JSON.parse(before.caseJson) as Case);
  return beyond(gaps, gapsOf(earlier, before.assignments, monthCase.firstFree));
}
