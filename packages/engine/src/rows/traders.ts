import type { Model } from '@turnario/roster/model';
import { Cells } from '../search/cells.ts';
import { Blend } from './blend.ts';
import { Bundles } from './bundles.ts';
import type { Desk } from './desk.ts';
import { confine, fold } from './fold.ts';
import { arcCount, type Graph, hasPath } from './graph.ts';
import { networkOf } from './network.ts';
import { PatternGraphs } from './pattern-graphs.ts';
import type { Count, Sums } from './sums.ts';

/** Building an arc takes about as long as walking this many. */
const WORK_PER_ARC = 60;
/** A fold makes a graph at least about this many times larger. */
const LEAST_GROWTH = 2;
/** A fold that turns out too large has taken as long as the largest that fits, and no thread can pause in one. */
const MOST_FAILURES = 2;

/** One row in a market. Its graph keeps its patterns, and each tally is either priced or folded into the graph. */
export interface Trader {
  row: number;
  graph: Graph;
  priced: Count[];
  blend: Blend;
}

/** Makes a model's traders. Pricing a tally is cheap, and folding it is exact. */
export class Traders {
  private readonly cells: Cells;
  private readonly bundles = new Bundles();
  private readonly patterns: PatternGraphs;

  constructor(
    private readonly model: Model,
    private readonly sums: Sums,
    private readonly desk: Desk,
  ) {
    this.cells = new Cells(model);
    this.patterns = new PatternGraphs(model, this.cells, this.bundles);
  }

  /** A row with every tally priced; undefined if it has no path, or more than `mostArcs`. */
  plain(row: number, mostArcs: number): Trader | undefined {
    const graph = this.patterns.graphOf(row, mostArcs);
    return hasPath(graph) ? this.traderOf(row, graph, this.sums.bounded[row]!) : undefined;
  }

  /**
   * The same row with as many of `counts` folded in as `mostArcs` has room for, and only the values that it `allows`.
   * Undefined if none could be.
   */
  folded(
    trader: Trader,
    counts: Count[],
    mostArcs: number,
    allows?: (day: number, value: number) => boolean,
  ): Trader | undefined {
    let graph = allows ? confine(trader.graph, allows, this.bundles) : trader.graph;
    let { priced } = trader;
    let failures = 0;
    for (const count of counts) {
      if (failures === MOST_FAILURES || LEAST_GROWTH * arcCount(graph) > mostArcs) break;
      const folded = fold(graph, count.tally, this.bundles, mostArcs);
      this.desk.work += WORK_PER_ARC * (folded ? arcCount(folded) : mostArcs);
      if (!folded) failures++;
      if (!hasPath(folded)) continue;
      graph = folded;
      priced = priced.filter((other) => other !== count);
    }
    return priced === trader.priced ? undefined : this.traderOf(trader.row, graph, priced);
  }

  private traderOf(row: number, graph: Graph, priced: Count[]): Trader {
    const talliesOf = this.sums.talliesOf(row, priced);
    const network = networkOf(graph, this.bundles, (day, label) => ({
      day,
      value: label.value,
      cost: this.cells.cost(row * this.model.dayCount + day, label.value),
      covers: this.sums.coversOf(row, day, label.value),
      tallies: talliesOf(day, label),
    }));
    this.desk.work += WORK_PER_ARC * (network.tails.length + network.slots.count);
    return { row, graph, priced, blend: new Blend(network, this.desk) };
  }
}
