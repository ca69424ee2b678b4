import { type DayRange, groupBy, sumOf } from '@turnario/roster/model';
import type { Clause, Conflict } from '../conflict.ts';
import { capacityOf, type Gains } from './capacity.ts';
import { type Census, clausesOf, headcount, type Line } from './census.ts';
import { boundClause, isHard } from './clauses.ts';
import type { Outlook } from './outlook.ts';

/** Counts of the least that people must work, against what they may and what there is. */

/** A hard lower bound on one person's tally. */
interface Floor extends DayRange {
  clause: Clause;
  row: number;
  at: number;
  gains: Gains;
}

function floorsOf({ model }: Census): Floor[] {
  return model.rows.flatMap(({ tallies }, row) =>
    tallies.flatMap(({ from, to, adds, bounds }) => {
      const bound = bounds.find((bound) => isHard(bound) && bound.side === 'under');
      if (!bound || 'mark' in adds) return [];
      const gains: Gains = [...Array<undefined>(Math.max(0, from)), ...adds];
      return { from, to, row, at: bound.at, clause: boundClause(bound, { row }), gains };
    }),
  );
}

/** One person who cannot reach their least hours. */
export function unreachableFloor(census: Census): Conflict | undefined {
  for (const floor of floorsOf(census)) {
    const isShort = (outlook: Outlook): boolean => capacityOf(outlook, floor, floor.gains) < floor.at;
    if (isShort(census.outlooks[floor.row]!)) {
      return { clauses: [floor.clause, ...census.reasonsInPeriod(floor.row, floor, isShort)] };
    }
  }
  return undefined;
}

/** A team whose least hours add up to more than the demand's caps allow. */
export function tooLittleWork(census: Census): Conflict | undefined {
  for (const all of groupBy(floorsOf(census), ({ from, to }) => `${from} ${to}`).values()) {
    const onePerRow = [...new Map(all.map((floor) => [floor.row, floor])).values()];
    for (const team of census.teams) {
      const floors = onePerRow.filter(({ row }) => team.has(row));
      const conflict = floors[0] && surplus(census, floors, floors[0]);
      if (conflict) return conflict;
    }
  }
  return undefined;
}

/** Caps that hold these people to fewer places on a post than there are of them, and the places left in all. */
function placesFor(rows: number[], caps: Line[]): { places: number; lines: Line[] } {
  const lines: Line[] = [];
  for (let uncapped = rows; ;) {
    const savings = caps.map(({ team, at }) => sumOf(uncapped, (row) => Number(team.has(row))) - at);
    const most = Math.max(0, ...savings);
    if (most === 0) return { places: headcount(lines) + uncapped.length, lines };
    const best = caps[savings.indexOf(most)]!;
    lines.push(best);
    uncapped = uncapped.filter((row) => !best.team.has(row));
  }
}

function surplus(census: Census, floors: Floor[], period: DayRange): Conflict | undefined {
  const needed = sumOf(floors, ({ at }) => at);
  const rows = floors.map(({ row }) => row);
  const posts: { day: number; value: number; lines: Line[] }[] = [];
  let available = 0;
  for (let day = period.from; day <= period.to; day++) {
    const tables = [...new Set(floors.map(({ gains }) => gains[day]!))];
    for (let value = 0; value < census.model.posts.length; value++) {
      const worth = Math.max(...tables.map((table) => table[value]!));
      if (worth === 0) continue;
      const able = rows.filter((row) => census.outlooks[row]!.isOpen(day, value));
      const { places, lines } = placesFor(able, census.caps.get(census.slot(day, value)) ?? []);
      available += worth * places;
      if (available >= needed) return undefined;
      posts.push({ day, value, lines });
    }
  }
  if (available >= needed) return undefined;

  const reasons = rows.flatMap((row) => {
    // The count gave them no place on these, and none of its caps would hold them there.
    const closed = posts.filter(
      ({ day, value, lines }) =>
        !census.outlooks[row]!.isOpen(day, value) && !lines.some(({ team }) => team.has(row)),
    );
    return census.reasonsInPeriod(
      row,
      period,
      (fewer) => !closed.some(({ day, value }) => fewer.isOpen(day, value)),
    );
  });
  return {
    clauses: [
      ...floors.map(({ clause }) => clause),
      ...clausesOf(posts.flatMap(({ lines }) => lines)),
      ...reasons,
    ],
    count: { kind: 'tooLittleWork', needed, available },
  };
}
