import { type Bound, type DayRange, groupBy, type Model, remember, sumOf } from '@turnario/roster/model';
import type { Clause } from '../conflict.ts';
import { banClauses, boundClause, isHard, patternClauses, rowWith, tallyClauses } from './clauses.ts';
import { Outlook } from './outlook.ts';

/** A set of rows. Equal sets of one census are one object. */
export class Team {
  private readonly members: Set<number>;
  private readonly shared = new Map<Team, number>();

  constructor(readonly rows: number[]) {
    this.members = new Set(rows);
  }

  has(row: number): boolean {
    return this.members.has(row);
  }

  includes(other: Team): boolean {
    return this.sharedWith(other) === other.rows.length;
  }

  meets(other: Team): boolean {
    return this.sharedWith(other) > 0;
  }

  private sharedWith(other: Team): number {
    return remember(this.shared, other, () => sumOf(other.rows, (row) => Number(this.has(row))));
  }
}

/** One hard bound of a cover. */
export interface Line {
  clause: Clause;
  day: number;
  value: number;
  at: number;
  /** Who counts for it, and those of them who may work its post on some day. */
  team: Team;
  able: Team;
}

/** The people that some lines ask for, or allow, between them. */
export const headcount = (lines: Line[]): number => sumOf(lines, ({ at }) => at);

/** Of one post's minimums on one day, some that nobody counts for twice and that ask for many people. */
export function apart(lines: Line[]): Line[] {
  if (lines.length <= 1) return lines;
  const pack = (order: (a: Line, b: Line) => number): Line[] => {
    const packed: Line[] = [];
    for (const line of lines.toSorted(order)) {
      if (!packed.some(({ team }) => team.meets(line.team))) packed.push(line);
    }
    return packed;
  };
  const largest = pack((a, b) => b.at - a.at);
  const narrowest = pack((a, b) => a.team.rows.length - b.team.rows.length);
  return headcount(narrowest) > headcount(largest) ? narrowest : largest;
}

/** What the counts share: each person's outlook, and the demand by day, post and team. */
export class Census {
  readonly outlooks: Outlook[];
  /** By `slot`. */
  readonly minimums: Map<number, Line[]>;
  readonly caps: Map<number, Line[]>;
  /** The groups worth counting, smallest first: those who can serve some line, and everybody. */
  readonly teams: Team[];
  private readonly demands = new Map<Team, Line[]>();

  constructor(readonly model: Model) {
    this.outlooks = model.rows.map((row) => new Outlook(model, row));
    const known = new Map<string, Team>();
    const teamOf = (rows: number[]): Team => remember(known, rows.join(), () => new Team(rows));
    const byRows = new Map<number[], { team: Team; able: Team[] }>();
    const teams = new Set([teamOf([...model.rows.keys()])]);
    const lines: Record<Bound['side'], Line[]> = { under: [], over: [] };
    model.covers.forEach(({ day, value, rows, less, bounds }, cover) => {
      // Such a bound caps nobody by itself.
      if (less) return;
      const { team, able: byValue } = remember(byRows, rows, () => ({ team: teamOf(rows), able: [] }));
      const able = (byValue[value] ??= teamOf(rows.filter((row) => this.everOpen(row, value))));
      teams.add(able);
      for (const bound of bounds) {
        if (!isHard(bound)) continue;
        lines[bound.side].push({
          clause: boundClause(bound, { cover }),
          day,
          value,
          at: bound.at,
          team,
          able,
        });
      }
    });
    const bySlot = (all: Line[]): Map<number, Line[]> =>
      groupBy(all, ({ day, value }) => this.slot(day, value));
    this.minimums = bySlot(lines.under);
    this.caps = bySlot(lines.over);
    this.teams = [...teams].sort((a, b) => a.rows.length - b.rows.length);
  }

  /** A number for one post on one day. */
  slot(day: number, value: number): number {
    return day * this.model.posts.length + value;
  }

  /** Minimums that only this team can serve, and that each need different people or days. */
  demandOn(team: Team): Line[] {
    return remember(this.demands, team, () =>
      [...this.minimums.values()].flatMap((lines) => apart(lines.filter(({ able }) => team.includes(able)))),
    );
  }

  /** Few of a person's clauses that make a claim about one day true. A ban is the plainest reason, so it is kept longest. */
  reasonsOnDay(row: number, claim: (outlook: Outlook) => boolean): Clause[] {
    const { model } = this;
    // Of two bans, the one that the model states first is the more lasting: lifting the other would not help.
    const bans = banClauses(model, row).reverse();
    return this.reasons(row, [...tallyClauses(model, row), ...patternClauses(model, row), ...bans], claim);
  }

  /** The same for a claim about a period, where one cap says more than many bans. */
  reasonsInPeriod(row: number, { from, to }: DayRange, claim: (outlook: Outlook) => boolean): Clause[] {
    const bans = banClauses(this.model, row).filter(({ day }) => from <= day && day <= to);
    return this.reasons(row, [...bans.reverse(), ...tallyClauses(this.model, row)], claim);
  }

  /** Drops, in order, each clause without which the claim still holds. */
  private reasons(row: number, clauses: Clause[], claim: (outlook: Outlook) => boolean): Clause[] {
    const kept: Clause[] = [];
    const sift = (from: number, to: number): void => {
      const rest = rowWith(this.model.rows[row]!, [...kept, ...clauses.slice(to)]);
      if (from === to || claim(new Outlook(this.model, rest))) return;
      if (to - from === 1) return void kept.push(clauses[from]!);
      const middle = (from + to) >> 1;
      sift(from, middle);
      sift(middle, to);
    };
    sift(0, clauses.length);
    return kept.sort((a, b) => a.day - b.day);
  }

  private everOpen(row: number, value: number): boolean {
    const { from, to } = this.model.horizon;
    for (let day = to; day >= from; day--) if (this.outlooks[row]!.isOpen(day, value)) return true;
    return false;
  }
}

export const clausesOf = (lines: Line[]): Clause[] => lines.map(({ clause }) => clause);

/** Everyone who counts for any of the lines, in the model's order. */
export const rowsOf = (lines: Line[]): number[] =>
  [...new Set([...new Set(lines.map(({ team }) => team))].flatMap(({ rows }) => rows))].sort((a, b) => a - b);
