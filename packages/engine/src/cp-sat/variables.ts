import {
  type MarkTest,
  type Model,
  OFF,
  type Probe,
  remember,
  type Row,
  type Step,
} from '@turnario/roster/model';
import { choicesOf } from './choices.ts';
import { constant, type Linear, minus, not, plus, sum, times, valueOf } from './linear.ts';
import type { Label, Proto } from './proto.ts';

interface Cell {
  values: number[];
  /** For each of `values`: 1 when the cell takes it. */
  literals: Linear[];
}

const DECIDED = [constant(1)];
const DAY_BEFORE: Cell = { values: [OFF], literals: DECIDED };

/** Whether a day bears a mark. */
interface Mark {
  borne: Linear;
  /** Makes `borne` 1 whenever the day bears the mark (or, given false, 0 whenever it does not). */
  force?: (is: boolean) => void;
}

/** One employee's cells and marks. A cell with one possible value is a constant. */
export class RowVariables {
  readonly #proto: Proto;
  readonly #model: Model;
  readonly #row: Row;
  readonly #cells: Cell[];
  /** By day: the marks that some choice of values gives it, and those that every choice does. */
  readonly #sometimes: Int32Array;
  readonly #always: Int32Array;
  readonly #marks = new Map<number, Mark[]>();
  readonly #steps = new Map<Step, Linear[]>();

  constructor(proto: Proto, model: Model, row: Row, hint?: Int16Array) {
    this.#proto = proto;
    this.#model = model;
    this.#row = row;
    this.#cells = choicesOf(model, row).map((values, day) => this.#cell(day, values, hint?.[day] ?? OFF));
    this.#sometimes = new Int32Array(model.dayCount);
    this.#always = new Int32Array(model.dayCount).fill(~0);
    for (let day = 0; day < model.dayCount; day++) {
      for (const yesterday of this.choices(day - 1)) {
        for (const today of this.choices(day)) {
          const marks = this.#marksAfter(day, yesterday, today);
          this.#sometimes[day]! |= marks;
          this.#always[day]! &= marks;
        }
      }
    }
  }

  name(day: number, what: string): Label {
    return [this.#row.employee, day, what];
  }

  choices(day: number): readonly number[] {
    return this.#at(day).values;
  }

  is(day: number, value: number): Linear {
    const { values, literals } = this.#at(day);
    return literals[values.indexOf(value)] ?? constant(0);
  }

  /** What a day's cell is worth, given what each value is. */
  amount(day: number, amountOf: (value: number) => number): Linear {
    const { values, literals } = this.#at(day);
    if (values.length === 1) return constant(amountOf(values[0]!));
    const amounts = values.map(amountOf);
    const min = Math.min(...amounts);
    const max = Math.max(...amounts);
    if (min === max) return constant(min);
    // "Any shift" is shorter as "not off".
    const base = amounts.filter((amount) => amount === max).length === values.length - 1 ? max : min;
    return { ...plus(sum(literals.map((literal, i) => times(literal, amounts[i]! - base))), base), min, max };
  }

  mayMatch(day: number, step: Step): boolean {
    return this.#mayHold(day, step) || this.#openWays(day, step).length > 0;
  }

  /** 1 whenever the day matches the step. Like `whenever`, it may be 1 otherwise too. */
  matching(day: number, step: Step): Linear {
    if (!step.or) return this.whenever(day, step.mark, step.is);
    return (remember(this.#steps, step, () => [])[day] ??= this.#anyOf(day, [
      [{ ...step, back: 0 }],
      ...this.#openWays(day, step),
    ]));
  }

  /**
   * 1 whenever the day bears the mark (or, given false, does not). It may be 1 otherwise too, which halves the
   * constraints and misleads no statement for which more is worse.
   */
  whenever(day: number, mask: number, is: boolean): Linear {
    const { borne, force } = (remember(this.#marks, mask, () => [])[day] ??= this.#mark(day, mask));
    force?.(is);
    return is ? borne : not(borne);
  }

  /** 1 exactly when the day bears the mark. */
  bears(day: number, mask: number): Linear {
    this.whenever(day, mask, false);
    return this.whenever(day, mask, true);
  }

  cellsIn(solution: ArrayLike<number>): number[] {
    return this.#cells.map(
      ({ values, literals }) => values[literals.findIndex((literal) => valueOf(literal, solution) === 1)]!,
    );
  }

  #mayHold(day: number, { mark, is }: MarkTest): boolean {
    return day < 0 ? !is : ((is ? this.#sometimes[day]! : ~this.#always[day]!) & mark) !== 0;
  }

  #openWays(day: number, { or = [] }: Step): Probe[][] {
    return or.filter((probes) => probes.every((probe) => this.#mayHold(day - probe.back, probe)));
  }

  #anyOf(day: number, ways: Probe[][]): Linear {
    // Each is 1 when all of its probes hold, and at most 0 otherwise.
    const wholes = ways
      .map((probes) => {
        const held = probes.map(({ mark, is, back }) =>
          day < back ? constant(1) : this.whenever(day - back, mark, is),
        );
        return plus(sum(held), 1 - probes.length);
      })
      .filter(({ max }) => max > 0);
    if (wholes.length === 0) return constant(0);
    if (wholes.some(({ min }) => min > 0)) return constant(1);
    const hint = Number(wholes.some((whole) => this.#proto.hinted(whole) > 0));
    const any = this.#proto.variable(() => this.name(day, 'step'), 0, 1, hint);
    for (const whole of wholes) this.#proto.atMostZero(minus(whole, any));
    return any;
  }

  #at(day: number): Cell {
    return this.#cells[day] ?? DAY_BEFORE;
  }

  #marksAfter(day: number, yesterday: number, today: number): number {
    return this.#row.marks[day]![yesterday * this.#model.posts.length + today]!;
  }

  #cell(day: number, values: number[], hint: number): Cell {
    // With every value banned, any one of them breaks its ban when the cell prices are posted.
    if (values.length <= 1) return { values: [values[0] ?? OFF], literals: DECIDED };
    const hinted = values.includes(hint) ? hint : values[0];
    const literal = (value: number): Linear => {
      const post = this.#model.posts[value];
      const name = (): Label => this.name(day, post ? `${post.shift} in ${post.ward}` : 'off');
      return this.#proto.variable(name, 0, 1, Number(value === hinted));
    };
    if (values.length === 2) {
      const second = literal(values[1]!);
      return { values, literals: [not(second), second] };
    }
    const literals = values.map(literal);
    this.#proto.exactlyOne(literals);
    return { values, literals };
  }

  #mark(day: number, mask: number): Mark {
    const bears = (yesterday: number, today: number): boolean =>
      (this.#marksAfter(day, yesterday, today) & mask) !== 0;
    const before = this.choices(day - 1);
    const now = this.choices(day);
    if (before.every((a) => now.every((b) => bears(a, b) === bears(before[0]!, b)))) {
      return { borne: this.amount(day, (b) => Number(bears(before[0]!, b))) };
    }
    if (before.every((a) => now.every((b) => bears(a, b) === bears(a, now[0]!)))) {
      return { borne: this.amount(day - 1, (a) => Number(bears(a, now[0]!))) };
    }

    const hintOn = (on: number): number =>
      this.choices(on).find((value) => this.#proto.hinted(this.is(on, value)) === 1)!;
    const name = (): Label => this.name(day, `mark ${mask}`);
    const borne = this.#proto.variable(name, 0, 1, Number(bears(hintOn(day - 1), hintOn(day))));
    const forced = new Set<boolean>();
    const force = (is: boolean): void => {
      if (forced.has(is)) return;
      forced.add(is);
      for (const [yesterdays, todays] of blocksOf(before, now, (a, b) => bears(a, b) === is)) {
        const both = sum([
          this.amount(day - 1, (a) => Number(yesterdays.includes(a))),
          this.amount(day, (b) => Number(todays.includes(b))),
        ]);
        this.#proto.atMostZero(minus(plus(both, -1), is ? borne : not(borne)));
      }
    };
    return { borne, force };
  }
}

/** Covers the pairs that hold with blocks (any of these, then any of those), each as large as it can be. */
function blocksOf(
  firsts: readonly number[],
  seconds: readonly number[],
  holds: (first: number, second: number) => boolean,
): [number[], number[]][] {
  const blocks = new Map<string, [number[], number[]]>();
  for (const first of firsts) {
    const followers = seconds.filter((second) => holds(first, second));
    if (followers.length === 0) continue;
    remember(blocks, followers.join(), (): [number[], number[]] => [
      firsts.filter((other) => followers.every((second) => holds(other, second))),
      followers,
    ]);
  }
  return [...blocks.values()];
}
