import { type Day, daysOf } from '../calendar/days.ts';
import type { Instance } from '../instance/instance.ts';
import { type Cover, HARD } from '../model/model.ts';
import type { Part } from '../model/parts.ts';
import type { Tables } from '../model/tables.ts';

/** `together` and `apart`: a cover for each pair on each post and free day. */
export function pairCovers(
  instance: Instance,
  { staff, posts }: Part,
  tables: Tables,
  firstDay: Day,
): Cover[] {
  const rowOf = new Map(staff.map(({ id }, row) => [id, row]));
  return instance.pairs.flatMap(({ rule, employee, colleague, from, to }, nth) => {
    const [first, second] = [rowOf.get(employee), rowOf.get(colleague)];
    if (first === undefined || second === undefined) return [];
    const who = rule === 'apart' ? { rows: [first, second] } : { rows: [first], less: [second] };
    const [line, at] = [instance.source.demand.length + nth, Number(rule === 'apart')];
    return daysOf({ from: Math.max(from, instance.firstFree) - firstDay, to: to - firstDay }).flatMap((day) =>
      posts.map((post): Cover => {
        const value = tables.valueFor(post);
        return { day, value, ...who, line, bounds: [{ rule, price: HARD, side: 'over', at, day }] };
      }),
    );
  });
}
