import type { Span } from '../calendar/calendar.ts';
import { type Day, type Period } from '../calendar/days.ts';
import { remember } from '../collections.ts';
import type { Employee, Instance, Post } from '../instance/instance.ts';
import { toMinutes } from '../instance/limits.ts';
import { paidFor } from '../instance/posts.ts';
import type { ShiftKind } from '../names.ts';

export interface DatedPost {
  day: Day;
  post: Post;
}

export interface Worked extends DatedPost, Span {
  paidMinutes: number;
}

const NO_SHIFTS: readonly Worked[] = [];

/** One person's days: the roster inside the horizon, and history on either side. */
export class Timeline {
  /** The horizon's shifts, in the order that they start. */
  readonly shifts: readonly Worked[];
  /** The same by day, from the horizon's first. */
  private readonly days: (readonly Worked[])[];
  private readonly history = new Map<Day, readonly Worked[]>();
  private readonly firstDay: Day;
  private readonly minRestMinutes: number;
  private fixedOnly: Timeline | undefined;

  constructor(
    readonly instance: Instance,
    readonly employee: Employee,
    shifts: readonly DatedPost[],
  ) {
    const { from, to } = instance.horizon;
    this.firstDay = from;
    this.minRestMinutes = toMinutes(employee.limits.minRestHours);
    this.shifts = shifts.map(({ day, post }) => this.worked(day, post)).sort((a, b) => a.start - b.start);
    this.days = new Array<readonly Worked[]>(to - from + 1).fill(NO_SHIFTS);
    for (const shift of this.shifts) {
      const others = this.on(shift.day);
      this.days[shift.day - from] = others.length > 0 ? [...others, shift] : [shift];
    }
  }

  /** The same person with every free day off. What this already breaks is not the plan's doing. */
  get fixed(): Timeline {
    this.fixedOnly ??= new Timeline(
      this.instance,
      this.employee,
      this.shifts.filter(({ day }) => !this.isFree(day)),
    );
    return this.fixedOnly;
  }

  isFree(day: Day): boolean {
    return this.instance.firstFree <= day && day <= this.instance.horizon.to;
  }

  /** More than one only in an illegal roster. */
  on(day: Day): readonly Worked[] {
    const offset = day - this.firstDay;
    return offset >= 0 && offset < this.days.length ? this.days[offset]! : this.historyOn(day);
  }

  postsOn(day: Day): Post[] {
    return this.on(day).map(({ post }) => post);
  }

  works(day: Day): boolean {
    return this.on(day).length > 0;
  }

  has(kind: ShiftKind, day: Day): boolean {
    // The checker's hottest call: a plain loop is cheap even before it is compiled.
    const shifts = this.on(day);
    for (let i = 0; i < shifts.length; i++) if (shifts[i]!.post.kind === kind) return true;
    return false;
  }

  /** The shift's code, or F, SN or R. */
  state(day: Day): string {
    return this.on(day)[0]?.post.shift.code ?? this.offState(day);
  }

  /** Stops counting at `enough`. */
  restDaysIn({ from, to }: Period, enough: number): number {
    let count = 0;
    for (let day = to; day >= from && count < enough; day--)
      if (!this.works(day) && this.offState(day) !== 'SN') count++;
    return count;
  }

  /** Minutes from the end of yesterday's shift to the start of this day's; infinite without both. */
  restBefore(day: Day): number {
    const first = this.on(day)[0];
    return first
      ? this.on(day - 1).reduce((rest, { end }) => Math.min(rest, first.start - end), Infinity)
      : Infinity;
  }

  hasShortRest(day: Day): boolean {
    return this.restBefore(day) < this.minRestMinutes;
  }

  private historyOn(day: Day): readonly Worked[] {
    const post = this.employee.history.get(day);
    return post ? remember(this.history, day, () => [this.worked(day, post)]) : NO_SHIFTS;
  }

  private offState(day: Day): 'F' | 'SN' | 'R' {
    if (this.employee.absentDays.has(day)) return 'F';
    return this.has('night', day - 1) ? 'SN' : 'R';
  }

  private worked(day: Day, post: Post): Worked {
    const { calendar } = this.instance;
    const { start, end } = calendar.span(day, post);
    return { day, post, start, end, paidMinutes: paidFor(post, end - start) };
  }
}
