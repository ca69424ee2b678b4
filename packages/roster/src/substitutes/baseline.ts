import { type Day, within } from '../calendar/days.ts';
import { byDate } from '../check/check.ts';
import { chargeLine, checkLine, headcount } from '../check/coverage.ts';
import {
  type Bearer,
  bearersOf,
  type Burden,
  countOf,
  NIGHTS,
  spreadOf,
  WEEKENDS,
} from '../check/fairness.ts';
import { Findings } from '../check/findings.ts';
import { type PostsOf, postsAtFault, reportPair } from '../check/pairs.ts';
import { type DatedPost, Timeline } from '../check/timeline.ts';
import { groupBy, remember, sumOf } from '../collections.ts';
import type { Employee, Instance, Post } from '../instance/instance.ts';
import type { Language } from '../messages/language.ts';
import { type Term, TERMS } from '../names.ts';
import type { Violation } from '../roster.ts';
import { judge, type Judged, worsened } from './worsening.ts';

/** Smaller changes of cost are float error. */
const NEGLIGIBLE_COST = 1e-7;

/** What one person's day becomes: a shift, or with no post a day off. */
export interface Move {
  employee: Employee;
  day: Day;
  post: Post | undefined;
}

export interface Outcome {
  /** Only the new or worsened ones, by date. */
  violations: Violation[];
  /** The change in the objective, and in each term that changes. */
  cost: number;
  terms: Partial<Record<Term, number>>;
  people: { before: Judged; after: Judged }[];
}

/** A roster against which changes are tried. It checks only the people, shifts and wards that they touch. */
export class Baseline {
  private readonly timelines = new Map<Employee, Timeline>();
  private readonly teams = new Map<Day, Map<Post, Employee[]>>();
  private readonly bearers = new Map<string, Bearer[]>();

  constructor(
    readonly instance: Instance,
    private readonly shifts: ReadonlyMap<string, readonly DatedPost[]>,
    private readonly language: Language,
  ) {}

  postsOf({ id }: Employee, day: Day): Post[] {
    return (this.shifts.get(id) ?? []).filter((shift) => shift.day === day).map(({ post }) => post);
  }

  teamOf({ post, day }: DatedPost): readonly Employee[] {
    const teams = remember(this.teams, day, () => {
      const byPost = new Map<Post, Employee[]>();
      for (const employee of this.instance.staff)
        for (const each of new Set(this.postsOf(employee, day)))
          remember(byPost, each, () => []).push(employee);
      return byPost;
    });
    return teams.get(post) ?? [];
  }

  /** What the moves would do, made together. No two may be about the same person's day. */
  outcomeOf(moves: readonly Move[]): Outcome {
    const people = [...groupBy(moves, ({ employee }) => employee)].map(([employee, own]) => {
      const before = this.timelineOf(employee);
      const kept = before.shifts.filter(({ day }) => !own.some((move) => move.day === day));
      const added = own.flatMap(({ day, post }) => (post ? [{ day, post }] : []));
      const after = new Timeline(this.instance, employee, [...kept, ...added]);
      return { before: judge(before, this.language), after: judge(after, this.language) };
    });

    const change = new Map<Term, number>();
    const add = (term: Term, cost: number): void => void change.set(term, (change.get(term) ?? 0) + cost);
    for (const { before, after } of people) {
      for (const { term, cost } of before.penalties) add(term, -cost);
      for (const { term, cost } of after.penalties) add(term, cost);
    }
    const staffing = this.staffingChange(moves);
    for (const { term, cost } of staffing.before.penalties) add(term, -cost);
    for (const { term, cost } of staffing.after.penalties) add(term, cost);
    const edited = people.map(({ after }) => after.timeline);
    for (const burden of [NIGHTS, WEEKENDS]) add(burden.term, this.spreadChange(edited, burden));
    const changed = TERMS.filter((term) => Math.abs(change.get(term) ?? 0) > NEGLIGIBLE_COST);

    return {
      violations: byDate([
        ...people.flatMap(({ before, after }) => worsened(before, after)),
        ...staffing.after.violations,
        ...this.pairFaults(moves),
      ]),
      cost: sumOf(changed, (term) => change.get(term)!),
      terms: Object.fromEntries(changed.map((term) => [term, change.get(term)])),
      people,
    };
  }

  private timelineOf(employee: Employee): Timeline {
    const make = (): Timeline => new Timeline(this.instance, employee, this.shifts.get(employee.id) ?? []);
    return remember(this.timelines, employee, make);
  }

  private spreadChange(edited: readonly Timeline[], burden: Burden): number {
    const { instance } = this;
    const gains = new Map<Employee, number>();
    for (const timeline of edited) {
      const gain = countOf(timeline, burden) - countOf(this.timelineOf(timeline.employee), burden);
      if (gain !== 0) gains.set(timeline.employee, gain);
    }
    const spread = (group: Bearer[]): number => sumOf(spreadOf(instance, group), ({ units }) => units);
    const units = sumOf(new Set([...gains.keys()].map(({ ward }) => ward)), (ward) => {
      const before = remember(this.bearers, `${burden.term} ${ward.id}`, () => {
        const staff = instance.staff.filter((employee) => employee.ward === ward);
        return bearersOf(
          instance,
          staff.map((employee) => this.timelineOf(employee)),
          burden,
        );
      });
      const after = before.map(({ employee, count }) => ({
        employee,
        count: count + (gains.get(employee) ?? 0),
      }));
      return spread(after) - spread(before);
    });
    return instance.weights[burden.term] * units;
  }

  /** The pairs that the moves newly break, on either side. */
  private pairFaults(moves: readonly Move[]): Violation[] {
    const { instance } = this;
    if (instance.pairs.length === 0) return [];
    const found = new Findings(instance.weights, this.language);
    const before: PostsOf = (employee, day) => this.postsOf(employee, day);
    const after: PostsOf = (employee, day) => {
      const move = moves.find((move) => move.employee === employee && move.day === day);
      return move ? [move.post ?? []].flat() : before(employee, day);
    };
    for (const [day, ofDay] of groupBy(moves, (move) => move.day)) {
      const moved = ofDay.map(({ employee }) => employee.id);
      for (const pair of instance.pairs) {
        if (!moved.includes(pair.employee) && !moved.includes(pair.colleague)) continue;
        if (day < instance.firstFree || !within(pair, day)) continue;
        const known = postsAtFault(instance, pair, day, before);
        for (const post of postsAtFault(instance, pair, day, after))
          if (!known.includes(post)) reportPair(instance, pair, day, post, found);
      }
    }
    return found.violations;
  }

  /**
   * The prices of the demand lines that the moves touch, and afterwards those that they take further below their
   * minimum, or further above their cap.
   */
  private staffingChange(moves: readonly Move[]): { before: Findings; after: Findings } {
    const { instance } = this;
    const [earlier, found] = [
      new Findings(instance.weights, this.language),
      new Findings(instance.weights, this.language),
    ];
    for (const [day, ofDay] of groupBy(moves, (move) => move.day)) {
      if (day < instance.firstFree) continue;
      const moved = new Set(ofDay.map(({ employee }) => employee));
      const touched = ofDay.flatMap(({ employee, post }) => this.postsOf(employee, day).concat(post ?? []));
      for (const post of new Set(touched)) {
        const before = this.teamOf({ post, day });
        const after = before
          .filter((employee) => !moved.has(employee))
          .concat(ofDay.filter((move) => move.post === post).map(({ employee }) => employee));
        for (const line of instance.demand(post, day)) {
          const was = headcount(before, line);
          const is = headcount(after, line);
          chargeLine(instance, { post, day }, line, was, earlier);
          chargeLine(instance, { post, day }, line, is, found);
          if (is < Math.min(was, line.min) || is > Math.max(was, line.cap))
            checkLine(instance, { post, day }, line, is, found, Math.max(0, line.min - was));
        }
      }
    }
    return { before: earlier, after: found };
  }
}
