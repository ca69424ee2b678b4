import { FREE, groupBy, OFF } from '@turnario/roster/model';
import type { Conflict } from '../conflict.ts';
import { apart, type Census, clausesOf, headcount, type Line, rowsOf } from './census.ts';
import type { Outlook } from './outlook.ts';

/** Counts that look at one day. */

/** Someone must work on a day, and can work nothing. Days off alone break no ban, pattern or cap. */
export function stuckCell(census: Census): Conflict | undefined {
  const isBlank = (outlook: Outlook, day: number): boolean => outlook.choices[day]!.length === 0;
  const isStuck = (outlook: Outlook, day: number): boolean =>
    !outlook.choices[day]!.some((value) => outlook.canTake(day, value));
  for (const test of [isBlank, isStuck]) {
    for (const [row, outlook] of census.outlooks.entries()) {
      const day = outlook.choices.findIndex(
        (values, day) => values[0] !== OFF && outlook.row.fixed[day] === FREE && test(outlook, day),
      );
      if (day >= 0) return { clauses: census.reasonsOnDay(row, (fewer) => test(fewer, day)) };
    }
  }
  return undefined;
}

/** A line's cap is below what its parts need, or below the number of people locked on it. */
export function passedCap(census: Census): Conflict | undefined {
  for (const [slot, caps] of census.caps) {
    for (const { clause, day, value, at, team, able } of caps) {
      const parts = apart((census.minimums.get(slot) ?? []).filter((line) => team.includes(line.team)));
      if (headcount(parts) > at) {
        const fewest = parts.toSorted((a, b) => b.at - a.at);
        while (headcount(fewest.slice(0, -1)) > at) fewest.pop();
        return { clauses: [...clausesOf(fewest), clause] };
      }
      const isBound = ({ choices }: Outlook): boolean => choices[day]!.every((other) => other === value);
      const bound = able.rows.filter((row) => isBound(census.outlooks[row]!));
      if (bound.length > at) {
        return {
          clauses: [clause, ...bound.slice(0, at + 1).flatMap((row) => census.reasonsOnDay(row, isBound))],
        };
      }
    }
  }
  return undefined;
}

/** A line, or several of one day together, with too few people who can take them. */
export function tooFewPeople(census: Census): Conflict | undefined {
  for (const lines of census.minimums.values()) {
    for (const line of lines) if (unfilled(census, [line])) return shortage(census, [line]);
  }
  for (const team of census.teams) {
    for (const lines of groupBy(census.demandOn(team), ({ day }) => day).values()) {
      const short = lines.length > 1 && unfilled(census, lines);
      if (short) return shortage(census, short);
    }
  }
  return undefined;
}

/** Matches people to lines. If that fails, the lines that have too few people between them (Hall's theorem). */
function unfilled({ outlooks }: Census, lines: Line[]): Line[] | undefined {
  const placed: (Line | undefined)[] = [];
  const tried = new Set<Line>();
  const fill = (line: Line): boolean => {
    tried.add(line);
    const { day, value, able } = line;
    const row =
      able.rows.find((row) => !placed[row] && outlooks[row]!.canTake(day, value)) ??
      able.rows.find((row) => {
        const other = placed[row];
        return other && !tried.has(other) && outlooks[row]!.canTake(day, value) && fill(other);
      });
    if (row !== undefined) placed[row] = line;
    return row !== undefined;
  };
  for (const line of lines) {
    for (let place = 0; place < line.at; place++) {
      tried.clear();
      if (!fill(line)) return lines.filter((other) => tried.has(other));
    }
  }
  return undefined;
}

function shortage(census: Census, lines: Line[]): Conflict {
  const clauses = clausesOf(lines);
  let available = 0;
  for (const row of rowsOf(lines)) {
    const isOut = (outlook: Outlook): boolean =>
      !lines.some(({ day, value, team }) => team.has(row) && outlook.canTake(day, value));
    if (isOut(census.outlooks[row]!)) clauses.push(...census.reasonsOnDay(row, isOut));
    else available++;
  }
  return { clauses, count: { kind: 'tooFewPeople', needed: headcount(lines), available } };
}
