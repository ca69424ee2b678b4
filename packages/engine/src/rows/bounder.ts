import type { Model } from '@turnario/roster/model';
import type { Leg, LegResult } from '../search/protocol.ts';
import { Clock, type Work } from './clock.ts';
import { Desk } from './desk.ts';
import { Floor } from './floor.ts';
import { plainMarket } from './market.ts';
import { Sums } from './sums.ts';
import { Traders } from './traders.ts';

/** In the model's cheapest price. A bound falls short in proportion to the temperature, so only cool rounds count. */
const HOT = 0.1;
const COLD = 0.002;
const ROUNDS = 70;
/** Longer patterns multiply a graph's size and add little to a bound. */
const LONGEST_PATTERN = 4;

/** Proves a lower bound as cheaply as it can, a leg at a time, for a model that some other method plans. */
export class Bounder {
  private readonly desk = new Desk();
  private readonly clock = new Clock(this.desk);
  private readonly floor: Floor;
  private readonly work: Work;

  constructor(model: Model) {
    this.floor = new Floor(model);
    const rows = model.rows.map((row) => ({
      ...row,
      patterns: row.patterns.filter(({ steps }) => steps.length <= LONGEST_PATTERN),
    }));
    this.work = this.prove({ ...model, rows });
  }

  run(leg: Leg): LegResult {
    const spent = this.clock.spend(this.work, leg);
    return { ...spent, best: leg.best!, grid: leg.best!.grid, bound: this.floor.bound };
  }

  private *prove(model: Model): Work {
    const sums = new Sums(model);
    const market = yield* plainMarket(model, sums, new Traders(model, sums, this.desk));
    if (!market) return;
    const { scale, note } = this.floor;
    // Every round proves something, so being cut short does less harm than hurrying.
    const stint = this.clock.stint(ROUNDS, Infinity);
    yield* market.cool(HOT * scale.cheapest, COLD * scale.cheapest, stint, note);
  }
}
