import { HARD, type Pattern } from '@turnario/roster/model';
import { numbering } from './arrays.ts';
import type { Event } from './automaton.ts';
import { FAULT } from './faults.ts';

/** How one day of one row judges each of its machine's patterns. */
interface Verdicts {
  machine: number;
  prices: number[];
  /** The excess that goes unpunished: infinite where the pattern is not judged. */
  tolerated: number[];
}

/** What each event of the automaton costs. That depends on the day: history is not judged, for one. */
export class PatternPrices {
  /** Both at `event * kindCount + kind of day`. */
  costs = new Float64Array(0);
  points = new Int32Array(0);
  private readonly kinds: Verdicts[] = [];
  private readonly keys = numbering<string>();

  get kindCount(): number {
    return this.kinds.length;
  }

  /** Each day's kind for one row. Call it for every row before the first event. */
  kindsOf(machine: number, patterns: Pattern[], dayCount: number): number[] {
    const prices = patterns.map(({ price }) => price);
    const borders = new Set(
      patterns.flatMap((p) => [p.from, p.to + 1, ...[...p.raised.keys()].flatMap((d) => [d, d + 1])]),
    );
    let kind = 0;
    return Array.from({ length: dayCount }, (_, day) => {
      if (day > 0 && !borders.has(day)) return kind;
      const tolerated = patterns.map(({ from, to, most, raised }) =>
        day < from || day > to ? Infinity : (raised.get(day) ?? most) - most,
      );
      kind = this.keys.numberOf(`${machine}/${prices.join()}/${tolerated.join()}`);
      this.kinds[kind] ??= { machine, prices, tolerated };
      return kind;
    });
  }

  /** Makes room for events up to this number. */
  reserve(number: number): void {
    if ((number + 1) * this.kindCount <= this.costs.length) return;
    const { costs, points } = this;
    this.costs = new Float64Array(2 * (number + 32) * this.kindCount);
    this.points = new Int32Array(this.costs.length);
    this.costs.set(costs);
    this.points.set(points);
  }

  add(number: number, event: Event): void {
    this.reserve(number);
    this.kinds.forEach(({ machine, prices, tolerated }, kind) => {
      if (machine !== event.machine) return;
      const at = number * this.kindCount + kind;
      event.excesses.forEach((excess, pattern) => {
        const past = excess - tolerated[pattern]!;
        if (past <= 0) return;
        if (prices[pattern] === HARD) this.points[at]! += FAULT * past;
        else this.costs[at]! += prices[pattern]!;
      });
    });
  }
}
