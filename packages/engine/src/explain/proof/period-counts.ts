import { type DayRange, type HardRule, type Model, remember, sumOf } from '@turnario/roster/model';
import type { Conflict } from '../conflict.ts';
import { capacityOf, type Gains } from './capacity.ts';
import { type Census, clausesOf, type Line, rowsOf } from './census.ts';
import type { Outlook } from './outlook.ts';

/** Counts of what the demand needs over a week or a month, against what the staff may give. */

type Measure = (day: number, value: number) => number;
type Kind = 'tooFewNights' | 'tooFewShifts' | 'tooFewMinutes';

/** What each value adds to the tallies that a rule limits: the model's only word on nights and on paid time. */
function measureOf({ rows }: Model, rule: HardRule): Measure {
  const byDay: Int32Array[] = [];
  for (const { adds, from, bounds } of rows[0]?.tallies ?? []) {
    if ('mark' in adds || !bounds.some((bound) => bound.rule === rule)) continue;
    adds.forEach((amounts, nth) => (byDay[from + nth] = amounts));
  }
  return (day, value) => byDay[day]?.[value] ?? 0;
}

/** The periods that something is capped over, shortest first. */
function periodsOf({ model, outlooks }: Census): DayRange[] {
  const periods = new Map<number, DayRange>();
  const add = ({ from, to }: DayRange): unknown => periods.set(from * model.dayCount + to, { from, to });
  for (const { caps } of outlooks) for (const { tally } of caps) if (tally.from <= tally.to) add(tally);
  return [...periods.values()].sort((a, b) => a.to - a.from - (b.to - b.from));
}

export function shortTeam(census: Census): Conflict | undefined {
  const measures: [Kind, Measure][] = [
    ['tooFewNights', measureOf(census.model, 'maxNightsPerWeek')],
    ['tooFewShifts', () => 1],
    ['tooFewMinutes', measureOf(census.model, 'maxWeeklyHours')],
  ];
  for (const period of periodsOf(census)) {
    for (const team of census.teams) {
      const demand = census.demandOn(team).filter(({ day }) => period.from <= day && day <= period.to);
      for (const [kind, measure] of measures) {
        const lines = demand.filter(({ day, value }) => measure(day, value) > 0);
        const conflict = shortage(census, team.rows, period, lines, measure, kind);
        if (conflict) return conflict;
      }
    }
  }
  return undefined;
}

function shortage(
  census: Census,
  team: number[],
  period: DayRange,
  lines: Line[],
  measure: Measure,
  kind: Kind,
): Conflict | undefined {
  const needed = sumOf(lines, ({ day, value, at }) => at * measure(day, value));
  const teams = [...new Set(lines.map(({ team }) => team))];
  const known = new Map<string, Gains>();
  const gainsOn = (own: Line[]): Gains => {
    const gains: Gains = [];
    for (const { day, value } of own) {
      (gains[day] ??= new Int32Array(census.model.posts.length))[value] = measure(day, value);
    }
    return gains;
  };
  const capacity = (row: number, outlook: Outlook): number => {
    const key = teams.map((team) => Number(team.has(row))).join('');
    const gains = remember(known, key, () => gainsOn(lines.filter(({ team }) => team.has(row))));
    return capacityOf(outlook, period, gains);
  };

  let available = 0;
  for (const row of team) if (available < needed) available += capacity(row, census.outlooks[row]!);
  if (available >= needed) return undefined;
  const reasons = rowsOf(lines).flatMap((row) => {
    const most = capacity(row, census.outlooks[row]!);
    return census.reasonsInPeriod(row, period, (fewer) => capacity(row, fewer) <= most);
  });
  return { clauses: [...clausesOf(lines), ...reasons], count: { kind, needed, available } };
}
