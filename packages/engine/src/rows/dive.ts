import type { Grid } from '@turnario/roster/model';
import type { Random } from '../search/random.ts';
import type { Stint, Work } from './clock.ts';
import type { Market } from './market.ts';
import type { Momentum } from './prices.ts';
import type { Count } from './sums.ts';
import type { Trader, Traders } from './traders.ts';

/** Rows that have made up their minds change them in jumps, so a price that has overshot must stop dead. */
const WARY: Momentum = { onward: 0.9, overshot: 0, braking: 0 };
/** In temperatures: the pull from which a troublesome tally is folded in, and the growth between two tries. */
const FOLDING_PULL = 15;
const RETRY = 1.15;
/** In the model's cheapest price: the pull from which a row too large to fold keeps only `OPEN_DAYS` open. */
const NARROWING_PULL = 12;
const MOST_ARCS = 250_000;
const OPEN_DAYS = 14;
/** Over a longer horizon a sum takes so many values that a whole row never fits. */
const MOST_DAYS_TO_FOLD = 112;
/** How much of the way a bias goes to its pull in a round. */
const EASING = 0.3;
/** A row with less doubt than this has chosen, and a tally that is fewer steps than this past a bound keeps it. */
const CHOSEN = 0.1;
const KEPT = 0.02;
/** With this many rows or fewer unsettled, each round's grid is worth scoring. */
const NEARLY_DONE = 3;

export interface Mood {
  temperature: number;
  /** In temperatures. */
  noise: number;
  /** Whether a row is narrowed for its first fold too, which is several times quicker and leaves it fewer ways out. */
  isFrugal: boolean;
  /** The model's usual prices. */
  cheapest: number;
  dearest: number;
}

/** What a dive knows of one row. Pulls are in temperatures. */
interface Leaning {
  pull: number;
  /** The pull at which to try folding next. */
  foldsAt: number;
  hasTriedFolding: boolean;
  /** By slot: the noise that makes this dive differ from the next. */
  whims: Float64Array;
}

/**
 * Turns blends into a roster. Each row is pulled towards whatever it already favours, harder for as long as it is in
 * doubt, while prices go on keeping the sums within their bounds.
 */
export class Diver {
  constructor(
    private readonly market: Market,
    private readonly traders: Traders,
    private readonly random: Random,
    private readonly mood: Mood,
  ) {}

  /** How many rounds a whole dive takes if a pull grows by the share `pace` in each. */
  roundsAt(pace: number): number {
    return Math.log(this.lastPull) / pace;
  }

  /** A pull starts at one temperature, and ends where it outweighs any price. */
  private get lastPull(): number {
    return (2 * this.mood.dearest) / this.mood.temperature;
  }

  private get narrowsAt(): number {
    return (NARROWING_PULL * this.mood.cheapest) / this.mood.temperature;
  }

  /** Offers the grids that it comes to. */
  *dive(stint: Stint, offer: (grid: Grid) => void): Work {
    const { market, random } = this;
    const { temperature, noise } = this.mood;
    const { prices, traders } = market;
    const leanings = traders.map(({ blend }) => ({
      pull: 1,
      foldsAt: market.model.dayCount > MOST_DAYS_TO_FOLD ? this.narrowsAt : FOLDING_PULL,
      hasTriedFolding: false,
      whims: blend.shares.map(() => noise * (random.bits() * 2 ** -30 - 0.5)),
    }));
    while (!stint.isOver) {
      const growth = this.lastPull ** -(stint.done - stint.next());
      for (const { blend } of traders) blend.refresh(prices.values, temperature);
      yield* market.trade(temperature, WARY);
      const unsettled = traders.filter(
        ({ blend, priced }) => blend.doubt > CHOSEN || priced.some(({ sum }) => prices.breach(sum) > KEPT),
      );
      if (unsettled.length <= NEARLY_DONE || stint.isOver) offer(market.grid());
      if (stint.isOver || (unsettled.length === 0 && market.missed < 0.5)) break;
      for (const trader of traders) this.lean(trader, leanings[trader.row]!);
      for (const trader of unsettled) {
        const leaning = leanings[trader.row]!;
        if ((leaning.pull *= growth) < leaning.foldsAt || stint.isLate) continue;
        this.foldTrouble(trader, leaning);
        yield;
      }
    }
  }

  private lean({ blend: { shares, whole } }: Trader, { pull, whims }: Leaning): void {
    const { biases } = whole.slots;
    for (let slot = 0; slot < biases.length; slot++)
      biases[slot]! -=
        EASING * (biases[slot]! + this.mood.temperature * (pull * shares[slot]! + whims[slot]!));
  }

  /** A price can hold a row between a path over its tally's bound and one under it for ever. Folding ends that. */
  private foldTrouble(trader: Trader, leaning: Leaning): void {
    const { prices } = this.market;
    const isTrouble = ({ sum }: Count): boolean => prices.multipliers[sum] !== 0 || prices.breach(sum) > KEPT;
    const trouble = trader.priced.filter(isTrouble);
    if (trouble.length === 0) return;
    const { narrowsAt } = this;
    const mayNarrow = leaning.pull >= narrowsAt;
    const narrows = mayNarrow || (this.mood.isFrugal && !leaning.hasTriedFolding);
    leaning.hasTriedFolding = true;
    const folded = this.traders.folded(trader, trouble, MOST_ARCS, this.allowedIn(trader, narrows));
    leaning.foldsAt = folded || mayNarrow ? RETRY * leaning.pull : narrowsAt;
    if (!folded) return;

    const [old, slots] = [trader.blend.whole.slots, folded.blend.whole.slots];
    const biases = new Map<number, number>();
    old.biases.forEach((bias, slot) => {
      const key = this.keyOf(old.days[slot]!, old.values[slot]!);
      biases.set(key, Math.min(biases.get(key) ?? Infinity, bias));
    });
    slots.days.forEach(
      (day, slot) => (slots.biases[slot] = biases.get(this.keyOf(day, slots.values[slot]!))!),
    );
    leaning.whims = new Float64Array(slots.count);
    this.market.seat(folded);
  }

  /** The values that a row's network holds; or, to narrow it, those in a few weeks and the likely ones elsewhere. */
  private allowedIn({ blend }: Trader, narrows: boolean): (day: number, value: number) => boolean {
    const { days, values } = blend.whole.slots;
    const from = this.random.below(Math.max(1, this.market.model.dayCount - OPEN_DAYS + 1));
    const open = blend.network.members.filter(
      (slot) => !narrows || (days[slot]! >= from && days[slot]! < from + OPEN_DAYS),
    );
    const keys = new Set(
      [...open, ...blend.likelySlots].map((slot) => this.keyOf(days[slot]!, values[slot]!)),
    );
    return (day, value) => keys.has(this.keyOf(day, value));
  }

  private keyOf(day: number, value: number): number {
    return day * this.market.model.posts.length + value;
  }
}
