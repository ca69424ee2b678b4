import {
  type Bound,
  type Cover,
  HARD,
  type HardRule,
  type Model,
  type Pattern,
  type Priced,
  type Row,
  type Spread,
  sumOf,
  type Tally,
} from '@turnario/roster/model';
import type { Clause } from '../explain/conflict.ts';
import type { Assumptions } from './assumptions.ts';
import { constant, type Linear, minus, plus, sum, times } from './linear.ts';
import type { Objective } from './objective.ts';
import type { Label, Name, Proto } from './proto.ts';
import { everyInteger, type Reach, reachOf } from './reach.ts';
import { commonScale, isWhole } from './scale.ts';
import type { RowVariables } from './variables.ts';

/** A distance from a fair share is counted in at most about this many parts of a shift. */
const SHARE_STEPS = 1e7;
const MIX_STEPS = 1e4;

/** Where a statement applies. */
type Place = Omit<Clause, 'rule'>;

const excessOf = ({ side, at }: Bound, total: Linear): Linear =>
  side === 'over' ? plus(total, -at) : plus(times(total, -1), at);

/** Posts each statement of the vocabulary: a constraint when it is hard, a charge when it is priced. */
export class Constraints {
  /** The most by which rounding fair shares can move the cost. */
  roundingError = 0;
  readonly #proto: Proto;
  readonly #objective: Objective;
  readonly #model: Model;
  readonly #rows: RowVariables[];
  readonly #assumptions: Assumptions | undefined;

  constructor(
    proto: Proto,
    objective: Objective,
    model: Model,
    rows: RowVariables[],
    assumptions?: Assumptions,
  ) {
    this.#proto = proto;
    this.#objective = objective;
    this.#model = model;
    this.#rows = rows;
    this.#assumptions = assumptions;
  }

  postAll(): void {
    const { rows, covers, spreads } = this.#model;
    const priced = spreads.filter(({ price }) => price !== 0);
    const inSpread = new Set(priced.flatMap(({ members }) => members.map((m) => `${m.row} ${m.tally}`)));
    const totals = rows.map((row, r) => {
      this.#cellPrices(row, r);
      for (const pattern of row.patterns) this.#pattern(pattern, r);
      return row.tallies.map((tally, t) => this.#tally(tally, r, inSpread.has(`${r} ${t}`)));
    });
    covers.forEach((cover, c) => this.#cover(cover, c));
    for (const spread of priced) {
      this.#spread(
        spread,
        spread.members.map(({ row, tally }) => totals[row]![tally]!),
      );
    }
  }

  /**
   * Every statement comes through here: it is broken by the amount that `excess` is above 0. The exception is a
   * hard cell price on a free cell, which `choicesOf` has already applied unless there are assumptions.
   */
  #post({ rule, price }: Priced, excess: Linear, unitsOf: () => Linear, place?: Place): void {
    if (!(price >= 0)) throw new RangeError(`${rule} has a price of ${price}.`);
    if (excess.max <= 0 || price === 0) return;
    if (price !== HARD) return this.#objective.charge(price, unitsOf());
    const guarded = place && this.#assumptions?.guarded({ rule: rule as HardRule, ...place }, excess);
    this.#proto.atMostZero(guarded ?? excess);
  }

  /** At least max(0, excess), which its price then makes it equal. */
  #positivePart(name: Name, excess: Linear): Linear {
    if (excess.min >= 0) return excess;
    const units = this.#proto.variable(name, 0, excess.max, Math.max(0, this.#proto.hinted(excess)));
    this.#proto.atMostZero(minus(excess, units));
    return units;
  }

  #cellPrices({ cells }: Row, row: number): void {
    const variables = this.#rows[row]!;
    for (const cell of cells) {
      for (let day = cell.from; day <= cell.to; day++) {
        const units = variables.amount(day, (value) => Math.max(0, cell.units[value]!));
        this.#post(cell, units, () => units, { day, row });
      }
    }
  }

  #pattern(pattern: Pattern, row: number): void {
    const variables = this.#rows[row]!;
    const { steps, rule } = pattern;
    if (pattern.price === 0) return;
    for (let day = pattern.from; day <= pattern.to; day++) {
      const first = day - steps.length + 1;
      const most = pattern.raised.get(day) ?? pattern.most;
      // Asked first, so that a window that cannot match makes no variable for a mark.
      let possible = 0;
      for (let i = 0; i < steps.length; i++) if (variables.mayMatch(first + i, steps[i]!)) possible++;
      if (possible <= most) continue;
      const excess = plus(sum(steps.map((step, i) => variables.matching(first + i, step))), -most);
      const unitsOf = (): Linear => {
        if (excess.min > 0) return constant(1);
        if (excess.min === 0 && excess.max === 1) return excess;
        const name = (): Label => variables.name(day, rule);
        const broken = this.#proto.variable(name, 0, 1, Number(this.#proto.hinted(excess) > 0));
        this.#proto.atMostZero(minus(excess, times(broken, excess.max)));
        return broken;
      };
      this.#post(pattern, excess, unitsOf, { day, row });
    }
  }

  #tally(tally: Tally, row: number, inSpread: boolean): Linear {
    const variables = this.#rows[row]!;
    const { adds, from, to } = tally;
    const days = Array.from({ length: to - from + 1 }, (_, i) => from + i);
    const amounts = days.map((day) =>
      'mark' in adds
        ? [false, true].filter((is) => variables.mayMatch(day, { mark: adds.mark, is })).map(Number)
        : variables.choices(day).map((value) => adds[day - from]![value]!),
    );
    const range = {
      ...constant(0),
      min: sumOf(amounts, (list) => Math.min(...list)),
      max: sumOf(amounts, (list) => Math.max(...list)),
    };
    const bounds = tally.bounds.filter((bound) => bound.price !== 0 && excessOf(bound, range).max > 0);
    if (bounds.length === 0 && !inSpread) return constant(0);

    const lessMatters = inSpread || bounds.some(({ side }) => side === 'under');
    const added = (day: number): Linear => {
      if (!('mark' in adds)) return variables.amount(day, (value) => adds[day - from]![value]!);
      return lessMatters ? variables.bears(day, adds.mark) : variables.whenever(day, adds.mark, true);
    };
    let total = sum(days.map(added));
    if (inSpread || bounds.length > 1) {
      const name = (): Label => variables.name(to, `total for ${bounds[0]?.rule ?? 'fairness'}`);
      total = this.#proto.alias(name, total);
    }
    const reach = total.terms.size > 0 ? reachOf(amounts) : everyInteger;
    for (const bound of bounds) {
      this.#bound(bound, { row }, total, reach, () =>
        variables.name(bound.day, `${bound.rule} ${bound.side}`),
      );
    }
    return total;
  }

  #cover({ day, value, rows, less, line, bounds }: Cover, cover: number): void {
    const among = (some: number[]): Linear => sum(some.map((row) => this.#rows[row]!.is(day, value)));
    const people = less ? minus(among(rows), among(less)) : among(rows);
    for (const bound of bounds) {
      const name = (): Label => [`demand[${line}]`, day, bound.rule];
      this.#bound(bound, { cover }, people, everyInteger, name);
    }
  }

  #bound(bound: Bound, whose: Pick<Place, 'row' | 'cover'>, total: Linear, reach: Reach, name: Name): void {
    const excess = excessOf(bound, total);
    const unitsOf = (): Linear => {
      const units = this.#positivePart(name, excess);
      if (excess.min >= 0) return units;
      // Whole shifts seldom add up to the limit itself. The line between the nearest sums on either side of it
      // keeps the linear relaxation from resting there for free.
      const { below, above } = reach(bound.side === 'over' ? bound.at : bound.at - 1);
      const [spare, past] =
        bound.side === 'over' ? [bound.at - below, above - bound.at] : [above - bound.at, bound.at - below];
      if (spare > 0)
        this.#proto.atMostZero(minus(times(plus(excess, spare), past), times(units, spare + past)));
      return units;
    };
    this.#post(bound, excess, unitsOf, { day: bound.day, ...whose, side: bound.side });
  }

  #spread({ members, price, rule }: Spread, totals: Linear[]): void {
    const mixScale = commonScale(
      members.map(({ mix }) => mix),
      MIX_STEPS,
    );
    const mixed = (factor: (mix: number) => number): Linear =>
      sum(members.map(({ mix }, i) => times(totals[i]!, factor(mix))));
    const worked = members.every(({ mix }) => isWhole(mix * mixScale))
      ? times(
          this.#proto.alias(
            () => ['ward', this.#model.horizon.to, `total for ${rule}`],
            mixed((mix) => Math.round(mix * mixScale)),
          ),
          1 / mixScale,
        )
      : mixed((mix) => mix);
    const all = plus(
      worked,
      sumOf(members, ({ mix, offset }) => mix * offset),
    );

    for (const [i, { row, offset, share, weight }] of members.entries()) {
      const gap = minus(plus(totals[i]!, offset), times(all, share));
      if (price !== HARD && gap.terms.size === 0) {
        this.#objective.charge(price * weight, constant(Math.abs(gap.constant)));
      } else if (weight > 0) {
        const name = (): Label => this.#rows[row]!.name(this.#model.horizon.to, rule);
        this.#distance({ rule, price: price * weight }, gap, name);
      }
    }
  }

  /** Prices |gap|, which has fractional coefficients. */
  #distance({ rule, price }: Priced, gap: Linear, name: Name): void {
    const scale = commonScale([...gap.terms.values(), gap.constant], SHARE_STEPS);
    const { whole, error } = this.#proto.rounded(times(gap, scale));
    const opposite = times(whole, -1);
    if (price === HARD) {
      for (const side of [whole, opposite])
        this.#post({ rule, price }, plus(side, -Math.floor(error)), () => side);
      return;
    }
    this.roundingError += (price * error) / scale;
    const reach = Math.max(whole.max, opposite.max);
    let units = whole.min >= 0 ? whole : opposite;
    if (units.min < 0) {
      units = this.#proto.variable(name, 0, reach, Math.abs(this.#proto.hinted(whole)));
      for (const side of [whole, opposite]) this.#proto.atMostZero(minus(side, units));
    }
    this.#objective.charge(price / scale, units);
  }
}
