import { HARD, type Model, percentile, type Priced, remember } from '@turnario/roster/model';
import type { Temper } from './protocol.ts';
import { stepOf } from './tallies.ts';

/** A price starts to tell at about the first fraction of itself in temperature, and has settled by the second. */
const MELTS = 0.14;
const SETS = 0.06;
const SAMPLES_PER_PRICE = 8;
/** A run ends at these shares of the coolest temperature, where the last few minutes of a balance settle. */
const QUENCH = [0.7, 0.45, 0.25];
/** A local run's temperatures, as fractions of the price of a change. */
const LOCAL_HOT = 0.36;
const LOCAL_COOL = 0.12;
/** A pattern can nearly always be avoided, so its price shapes a roster less than one that is always paid. */
const SAMPLES_PER_PATTERN = 1;

/**
 * How hot to search, and how much to charge for a fault, at each point of a run. It follows the model's own prices,
 * dwelling where they lie, so that scaling every weight changes nothing.
 */
export class Schedule {
  /** What a typical rule charges for one shift. */
  readonly usualPrice: number;
  /** The logarithms of the temperatures to pass through, hottest first. */
  private readonly ladder: number[];
  private readonly localLadder: number[];

  constructor(model: Model, { change }: Temper) {
    const prices = pricesOf(model);
    this.usualPrice = percentile(
      prices.map(({ price }) => price),
      0.5,
    );
    this.ladder = prices
      .flatMap(({ price, isPattern }) => {
        const count = isPattern ? SAMPLES_PER_PATTERN : SAMPLES_PER_PRICE;
        return Array.from({ length: count }, (_, i) =>
          Math.log(price * SETS * (MELTS / SETS) ** ((i + 0.5) / count)),
        );
      })
      .sort((a, b) => b - a);
    const near = Array.from({ length: SAMPLES_PER_PRICE }, (_, i) =>
      Math.log(
        (change ?? this.usualPrice) * LOCAL_HOT * (LOCAL_COOL / LOCAL_HOT) ** (i / (SAMPLES_PER_PRICE - 1)),
      ),
    );
    const coolest = this.ladder.at(-1)!;
    this.localLadder = [...near, Math.min(near.at(-1)!, coolest)];
    this.ladder.push(...QUENCH.map((share) => coolest + Math.log(share)));
  }

  temperature(progress: number, isLocal: boolean): number {
    const ladder = isLocal ? this.localLadder : this.ladder;
    const at = Math.min(1, progress) * (ladder.length - 1);
    const [hotter, cooler] = [ladder[Math.floor(at)]!, ladder[Math.ceil(at)]!];
    return Math.exp(hotter + (cooler - hotter) * (at % 1));
  }
}

/** For each priced rule, what it typically charges for one shift more or less. */
export function pricesOf({ rows, covers, spreads }: Model): { price: number; isPattern: boolean }[] {
  const byRule = new Map<string, { prices: number[]; isPattern: boolean }>();
  const note = ({ rule, price }: Priced, step: number, isPattern = false): void => {
    if (price !== HARD) remember(byRule, rule, () => ({ prices: [], isPattern })).prices.push(price * step);
  };
  for (const { cells, patterns, tallies } of rows) {
    for (const cell of cells) note(cell, 1);
    for (const pattern of patterns) note(pattern, 1, true);
    for (const tally of tallies) {
      // Bounds of one rule and side add up to one slope.
      const slopes = new Map<string, Priced>();
      for (const { rule, side, price } of tally.bounds) {
        remember(slopes, `${rule} ${side}`, () => ({ rule, price: 0 })).price += price;
      }
      for (const slope of slopes.values()) note(slope, stepOf(tally));
    }
  }
  for (const { bounds } of covers) for (const bound of bounds) note(bound, 1);
  // A shift that changes hands moves two people's counts.
  for (const spread of spreads) note(spread, 2);

  const rules = [...byRule.values()].map(({ prices, isPattern }) => ({
    price: percentile(prices, 0.5),
    isPattern,
  }));
  return rules.length > 0 ? rules : [{ price: 1, isPattern: false }];
}
