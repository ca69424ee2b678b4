import { todayAt } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { type Assignment, type Instance, substitutesFor } from '@turnario/roster';
import { beyond } from './findings.ts';
import type { Judge } from './judge.ts';
import { newPricedGaps } from './priced-gaps.ts';
import { type DatedShift, dayKey, hasStarted, isHitByAbsence, isOver, shiftKey } from './shifts.ts';
import type { Judged } from './situation.ts';

/** Ranking checks every colleague, so only the soonest open shifts get it. */
const RANKED_SHIFTS = 30;
const SUBSTITUTES = 10;

type Opening = DatedShift & { employee?: string };

const gapOf = ({ rule, date, shift, ward }: proto.Finding): DatedShift[] =>
  rule === 'coverage' && date && shift && ward ? [{ date, shift, ward }] : [];

/** What is newly wrong with the published roster, and can still be put right. */
export class Troubles {
  /** The shifts under way that an absence hits, as keys to remember. */
  readonly hit: string[];
  private readonly newlyHit: Assignment[];
  private readonly running: proto.Finding[] = [];
  private readonly ahead: proto.Finding[] = [];
  private readonly priced: DatedShift[];
  private baseline: Instance | undefined;

  constructor(
    private readonly judge: Judge,
    before: Judged,
    private readonly after: Judged,
    alerted: readonly string[],
  ) {
    const { instance } = judge;
    const { now } = judge.situation;
    const hit = judge
      .placeable(before.assignments)
      .filter(
        (each) =>
          isHitByAbsence(instance, each) && hasStarted(instance, each, now) && !isOver(instance, each, now),
      );
    this.hit = hit.map(dayKey);
    this.newlyHit = hit.filter((each) => !alerted.includes(dayKey(each)));

    this.priced = newPricedGaps(judge, before, after).filter((gap) => !hasStarted(instance, gap, now));

    const today = todayAt(now, instance.calendar.timezone);
    for (const violation of beyond(after.violations, before.violations)) {
      const { date = today, shift, ward } = violation;
      if (shift === undefined || ward === undefined) {
        if (date >= today) this.ahead.push(violation);
      } else if (!hasStarted(instance, { date, shift, ward }, now)) this.ahead.push(violation);
      else if (!isOver(instance, { date, shift, ward }, now)) this.running.push(violation);
    }
  }

  get hasAhead(): boolean {
    return this.ahead.length + this.priced.length > 0;
  }

  underWay(): proto.Alert[] {
    const openShifts = this.openShifts([...this.newlyHit, ...this.running.flatMap(gapOf)]);
    if (openShifts.length + this.running.length === 0) return [];
    return [{ kind: 'SHIFT_UNDER_WAY', version: this.after.number, violations: this.running, openShifts }];
  }

  /** The alert for the shifts that have yet to start. */
  alertAhead(kind: proto.Alert['kind'], explanation: proto.Explanation | undefined): proto.Alert {
    const openShifts = this.openShifts([...this.ahead.flatMap(gapOf), ...this.priced]);
    return { kind, version: this.after.number, violations: this.ahead, explanation, openShifts };
  }

  private openShifts(openings: readonly Opening[]): proto.OpenShift[] {
    const distinct = new Map<string, Opening>();
    for (const opening of openings)
      if (!distinct.has(shiftKey(opening))) distinct.set(shiftKey(opening), opening);
    return [...distinct.values()].map((opening, index) => ({
      date: opening.date,
      shift: this.judge.timesOf(opening),
      substitutes: index < RANKED_SHIFTS ? this.substitutes(opening) : [],
    }));
  }

  private substitutes({ date, shift, ward, employee }: Opening): string[] {
    const { judge } = this;
    const roster = judge.placeable(this.after.assignments);
    this.baseline ??= judge.against(roster);
    // Whoever is replaced must hold the shift, so that a substitute is someone who counts for what they did.
    const held =
      employee === undefined
        ? roster
        : [
            ...roster.filter((each) => dayKey(each) !== dayKey({ employee, date })),
            { employee, date, shift, ward },
          ];
    const { candidates } = substitutesFor(this.baseline, held, { date, shift, ward, replacing: employee });
    return candidates
      .filter(
        ({ movedFrom }) =>
          !movedFrom || !hasStarted(judge.instance, { date, ...movedFrom }, judge.situation.now),
      )
      .slice(0, SUBSTITUTES)
      .map((candidate) => candidate.employee);
  }
}
