import { type Day, daysOf } from '../calendar/days.ts';
import { remember } from '../collections.ts';
import { fitsLine } from '../instance/demand.ts';
import type { DemandLine, Instance } from '../instance/instance.ts';
import { type Bound, type Cover, HARD } from '../model/model.ts';
import type { Part } from '../model/parts.ts';
import type { Tables } from '../model/tables.ts';

/** `coverage`, `overstaffing` and their priced forms: a cover for each demand line on each free day. */
export function covers(instance: Instance, { staff, posts }: Part, tables: Tables, firstDay: Day): Cover[] {
  const { staffUnder, staffOver } = instance.weights;
  const fitting = new Map<string, number[]>();
  const byLine = new Map<number, number[]>();
  const rowsFor = (line: DemandLine): number[] =>
    remember(byLine, line.index, () =>
      remember(fitting, JSON.stringify([line.roles, line.skill]), () =>
        staff.flatMap((employee, row) => (fitsLine(employee, line) ? [row] : [])),
      ),
    );

  return daysOf({ from: instance.firstFree, to: instance.horizon.to }).flatMap((date) =>
    posts.flatMap((post) =>
      instance.demand(post, date).flatMap((line) => {
        const day = date - firstDay;
        const bounds: Bound[] = [];
        if (line.min > 0) bounds.push({ rule: 'coverage', price: HARD, side: 'under', at: line.min, day });
        if (line.cap < Infinity)
          bounds.push({ rule: 'overstaffing', price: HARD, side: 'over', at: line.cap, day });
        const [under, over] = [staffUnder * line.underWeight, staffOver * line.overWeight];
        if (under > 0 && line.wanted > 0)
          bounds.push({ rule: 'staffUnder', price: under, side: 'under', at: line.wanted, day });
        if (over > 0) bounds.push({ rule: 'staffOver', price: over, side: 'over', at: line.wanted, day });
        return bounds.length > 0
          ? { day, value: tables.valueFor(post), rows: rowsFor(line), line: line.index, bounds }
          : [];
      }),
    ),
  );
}
