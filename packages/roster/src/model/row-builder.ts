import { type Day, daysOf, overlapOf, type Period, within } from '../calendar/days.ts';
import { remember, sumOf } from '../collections.ts';
import type { Employee, Instance, Post } from '../instance/instance.ts';
import { isOn } from '../instance/limits.ts';
import type { HardRule, Term } from '../names.ts';
import type { Mark, Measure, Wanted } from './marks.ts';
import { type CellPrice, FREE, HARD, OFF, type Pattern, type Priced, type Row, type Step } from './model.ts';
import { depthOf, raisedTo, rowMarks } from './price.ts';
import { type PlacedTally, Sum } from './sum.ts';
import type { Tables } from './tables.ts';

type OfCell<Result> = (post: Post | undefined) => Result;

/** How many days before its last a pattern's window can feel. */
const spanOf = ({ steps }: Pattern): number => steps.length + depthOf(steps);

/** The shift that history or freezing gives a day. A late absence removes a frozen one. */
function fixedPost({ horizon }: Instance, employee: Employee, day: Day): Post | undefined {
  if (!within(horizon, day)) return employee.history.get(day);
  return employee.absentDays.has(day) ? undefined : employee.previous.get(day);
}

/**
 * What a rule uses to state itself for one employee. Rules speak in dates and posts, and never of history or
 * frozen days: those fold into constants here.
 */
export class RowBuilder {
  /** The days that the plan chooses. */
  readonly free: Period;
  private readonly marks: Mark[] = [];
  private readonly cells: CellPrice[] = [];
  private readonly patterns: Pattern[] = [];
  private readonly neverRaised = new Set<Pattern>();
  private readonly tallies = new Map<string, PlacedTally>();

  constructor(
    readonly instance: Instance,
    readonly employee: Employee,
    private readonly tables: Tables,
  ) {
    this.free = { from: instance.firstFree, to: instance.horizon.to };
  }

  /** Every post that a cell of this row may hold. */
  get posts(): readonly (Post | undefined)[] {
    return this.tables.posts;
  }

  /** Bans the shifts, or the day off, that `banned` picks on one day. Frozen days are not judged. */
  ban(rule: HardRule, day: Day, banned: OfCell<boolean> | Measure): void {
    if (within(this.free, day) && isOn(rule, this.employee.limits))
      this.cell({ rule, price: HARD }, day, banned);
  }

  /** Charges the term's weight, times `scale`, for each unit on one day. */
  charge(rule: Term, day: Day, units: OfCell<number | boolean> | Measure, scale = 1): void {
    this.cell({ rule, price: this.instance.weights[rule] * scale }, day, units);
  }

  /** Successive days must not match all of the steps; or, given `most`, more than that many. */
  forbid(rule: HardRule, steps: Wanted[], most = steps.length - 1): void {
    if (!isOn(rule, this.employee.limits)) return;
    const pattern = this.pattern({ rule, price: HARD }, this.free, steps, most);
    if (pattern) pattern.to = Math.min(this.employee.lastKnownDay, this.free.to + spanOf(pattern));
  }

  /**
   * Successive days, all of them known and under contract, must not match all of the steps. Unlike `forbid`, it
   * holds where a day off is what makes them match: the plan must then give a shift.
   */
  forbidWhereKnown(rule: HardRule, steps: Wanted[]): void {
    const { firstKnownDay, lastKnownDay, contract, limits } = this.employee;
    const known = overlapOf({ from: firstKnownDay, to: lastKnownDay }, contract);
    const back = steps.length - 1;
    const lastDays = overlapOf(
      { ...known, from: known.from + back },
      { ...this.free, to: this.free.to + back },
    );
    if (!isOn(rule, limits) || this.free.from > this.free.to || lastDays.from > lastDays.to) return;
    this.neverRaised.add(this.pattern({ rule, price: HARD }, lastDays, steps, back)!);
  }

  /** Like `forbid`, at the term's weight for each occurrence that ends in the horizon. */
  discourage(rule: Term, steps: Wanted[], most = steps.length - 1): void {
    this.pattern({ rule, price: this.instance.weights[rule] }, this.instance.horizon, steps, most);
  }

  sum(what: Measure | Mark, period: Period): Sum {
    const isMark = 'test' in what;
    // A mark looks at yesterday too, so the plan's last day bears on the one after it.
    const open = overlapOf(period, { from: this.free.from, to: this.free.to + Number(isMark) });
    const known = overlapOf(period, { from: -Infinity, to: this.employee.lastKnownDay });
    const range = overlapOf(open, known);
    const tally = (): PlacedTally =>
      remember(this.tallies, `${what.name}/${range.from}/${range.to}`, () => {
        const adds = isMark
          ? { mark: this.bit(what) }
          : daysOf(range).map((day) => this.tables.measured(what, day));
        return { tally: { from: range.from, to: range.to, adds, bounds: [] }, index: this.tallies.size };
      });
    const fixedDays = daysOf(known).filter((day) => !within(range, day));
    const fixedAmount = sumOf(fixedDays, (day) => this.fixedAmount(what, day));
    return new Sum(tally, fixedAmount, Math.min(period.to, this.free.to), this.employee.limits);
  }

  /** A period without the later history in it, which adds to no month. */
  upToHorizon({ from, to }: Period): Period {
    return { from, to: Math.min(to, this.instance.horizon.to) };
  }

  /** The days that the statements made so far look at. */
  reach(): Period {
    const { from, to } = this.instance.horizon;
    const ends = [...this.patterns, ...[...this.tallies.values()].map(({ tally }) => tally)];
    const earliest = Math.min(from, ...this.employee.history.keys());
    // Before the first day of history nobody works, so no run that is longer than a fortnight can start there.
    const starts = this.patterns.map((p) => Math.max(p.from - spanOf(p), earliest - 14));
    return {
      from: Math.min(from - 1, ...starts),
      to: Math.max(to, ...ends.map((statement) => statement.to)),
    };
  }

  /** The row, with dates turned into positions on the timeline. The builder is then spent. */
  finish(timeline: Period): Row {
    const { employee, tables } = this;
    const days = daysOf(timeline);
    const tallies = [...this.tallies.values()].map(({ tally }) => tally);
    for (const statements of [this.cells, this.patterns, tallies]) {
      for (const statement of statements) {
        statement.from -= timeline.from;
        statement.to -= timeline.from;
      }
    }
    for (const { bounds } of tallies) for (const bound of bounds) bound.day -= timeline.from;
    for (const pattern of this.patterns) pattern.from = Math.max(pattern.from, pattern.steps.length - 1);

    const marksOn = tables.marked(this.marks);
    const row: Row = {
      employee: employee.id,
      role: employee.role.id,
      ward: employee.ward.id,
      fixed: new Int16Array(
        days.map((day) => (within(this.free, day) ? FREE : tables.valueFor(this.post(day)))),
      ),
      marks: days.map((day) => marksOn(day, employee.absentDays.has(day))),
      cells: this.cells,
      patterns: this.patterns.filter(({ from, to }) => from <= to),
      tallies,
    };
    const idle = row.fixed.map((value) => (value === FREE ? OFF : value));
    const idleMarks = rowMarks({ posts: tables.posts }, row, idle);
    for (const pattern of row.patterns)
      if (pattern.price === HARD && !this.neverRaised.has(pattern))
        pattern.raised = raisedTo(pattern, idleMarks);
    return row;
  }

  private post(day: Day): Post | undefined {
    return fixedPost(this.instance, this.employee, day);
  }

  private fixedAmount(what: Measure | Mark, day: Day): number {
    const today = this.post(day);
    if ('of' in what) return today ? what.of(today, day) : 0;
    const absent = this.employee.absentDays.has(day);
    return Number(what.test(this.tables.viewOf(day, this.post(day - 1), today, absent)));
  }

  private cell({ rule, price }: Priced, day: Day, amount: OfCell<number | boolean> | Measure): void {
    if (price === 0) return;
    const units = 'of' in amount ? this.tables.measured(amount, day) : this.tables.of(amount);
    const last = this.cells.at(-1);
    const continues = last?.rule === rule && last.price === price && last.to === day - 1;
    if (continues && last.units === units) last.to = day;
    else if (units.some((unit) => unit > 0)) this.cells.push({ rule, price, from: day, to: day, units });
  }

  private pattern(
    { rule, price }: Priced,
    { from, to }: Period,
    wanted: Wanted[],
    most: number,
  ): Pattern | undefined {
    if (price === 0 || most >= wanted.length) return undefined;
    const made = new Map<Wanted, Step>();
    const steps = wanted.map((step) => remember(made, step, () => this.step(step)));
    this.patterns.push({ rule, price, from, to, steps, most, raised: new Map() });
    return this.patterns.at(-1);
  }

  private step(wanted: Wanted): Step {
    if ('not' in wanted) return { mark: this.bit(wanted.not), is: false };
    if (!('either' in wanted)) return { mark: this.bit(wanted), is: true };
    const or = wanted.or.map((probes) => probes.map(([back, mark]) => ({ ...this.step(mark), back })));
    return { ...this.step(wanted.either), or };
  }

  private bit(mark: Mark): number {
    const known = this.marks.findIndex(({ name }) => name === mark.name);
    if (known < 0 && this.marks.length === 32)
      throw new RangeError(`A row has no bit left for ${mark.name}.`);
    return 1 << (known >= 0 ? known : this.marks.push(mark) - 1);
  }
}
