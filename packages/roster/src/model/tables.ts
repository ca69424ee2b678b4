import type { Calendar } from '../calendar/calendar.ts';
import type { Day } from '../calendar/days.ts';
import { remember } from '../collections.ts';
import type { Post } from '../instance/instance.ts';
import type { DayView, Mark, Measure } from './marks.ts';
import { OFF } from './model.ts';

/** Turns tests on posts into the model's tables, making equal tables one object. */
export class Tables {
  /** By value. */
  readonly posts: (Post | undefined)[];
  private readonly values: Map<Post | undefined, number>;
  private readonly byContent = new Map<string, Int32Array>();
  private readonly byName = new Map<string, Map<Day, Int32Array>>();
  private readonly byMarks = new Map<string, Int32Array>();

  constructor(
    private readonly calendar: Calendar,
    posts: Iterable<Post>,
  ) {
    this.posts = [undefined, ...new Set(posts)];
    this.values = new Map(this.posts.map((post, value) => [post, value]));
  }

  valueFor(post: Post | undefined): number {
    return this.values.get(post) ?? OFF;
  }

  of(amount: (post: Post | undefined) => number | boolean): Int32Array {
    const amounts = this.posts.map((post) => Number(amount(post)));
    return remember(this.byContent, amounts.join(), () => Int32Array.from(amounts));
  }

  measured(measure: Measure, day: Day): Int32Array {
    const byDay = remember(this.byName, measure.name, () => new Map());
    return remember(byDay, measure.isSteady ? 0 : day, () =>
      this.of((post) => (post ? measure.of(post, day) : 0)),
    );
  }

  /** For one row's marks, the table of any day. */
  marked(marks: readonly Mark[]): (day: Day, absent: boolean) => Int32Array {
    const names = marks.map((mark) => mark.name).join();
    const varying = marks.flatMap(({ varies }) => varies ?? []);
    const own = new Map<string, Int32Array>();
    return (day, absent) => {
      const clocks = this.calendar.clocksChangeNear(day) ? day : 'steady';
      const key = `${absent}/${clocks}/${varying.map((varies) => varies(day)).join()}`;
      return remember(own, key, () =>
        remember(this.byMarks, `${names}/${key}`, () => this.markTable(marks, day, absent)),
      );
    };
  }

  viewOf(day: Day, yesterday: Post | undefined, today: Post | undefined, absent: boolean): DayView {
    const { calendar } = this;
    const restMinutes =
      today && yesterday ? calendar.span(day, today).start - calendar.span(day - 1, yesterday).end : Infinity;
    return { day, yesterday, today, absent, restMinutes };
  }

  private markTable(marks: readonly Mark[], day: Day, absent: boolean): Int32Array {
    const { posts } = this;
    const table = new Int32Array(posts.length ** 2);
    posts.forEach((yesterday, before) => {
      posts.forEach((today, value) => {
        const view = this.viewOf(day, yesterday, today, absent);
        const bits = marks.reduce((all, mark, bit) => (mark.test(view) ? all | (1 << bit) : all), 0);
        table[before * posts.length + value] = bits;
      });
    });
    return table;
  }
}
