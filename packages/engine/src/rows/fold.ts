import { groupBy, HARD, remember, sumOf, type Tally, unitsPast } from '@turnario/roster/model';
import { hardRange, rangeOf } from '../search/limits.ts';
import { addsOn, amountOf } from '../search/tallies.ts';
import type { Bundles } from './bundles.ts';
import { type Expand, type Graph, unfold } from './graph.ts';

/** A node's state holds its sum plus 1, or this once the sum cannot matter any more. */
const SETTLED = 0;

/** The graph whose paths keep a tally's limits too, and pay its prices; undefined if it would pass `mostArcs`. */
export function fold(graph: Graph, tally: Tally, bundles: Bundles, mostArcs: number): Graph | undefined {
  const split = splitter(tally, bundles);
  const { fewest, most } = stillToCome(graph, split);
  const { least: lowest, most: highest } = hardRange(tally.bounds);
  const { least: freeFrom, most: freeTo } = rangeOf(tally.bounds);
  const soft = tally.bounds.filter(({ price }) => price !== HARD);
  const charged = (bundle: number, sum: number): number => {
    const { labels, cost } = bundles.all[bundle]!;
    return bundles.of(labels, cost + sumOf(soft, (bound) => bound.price * unitsPast(bound, sum)));
  };
  const width = graph.reduce((widest, { starts }) => Math.max(widest, starts.length), 0);

  return unfold(
    graph.length,
    width,
    (day, state, arc) => {
      const node = state % width;
      const held = (state - node) / width;
      const layer = graph[day]!;
      for (let at = layer.starts[node]!; at < layer.starts[node + 1]!; at++) {
        const head = layer.heads[at]!;
        if (held === SETTLED) {
          arc(head, layer.bundles[at]!);
          continue;
        }
        const parts = split(day, layer.bundles[at]!);
        for (let part = 0; part < parts.length; part += 2) {
          const sum = held - 1 + parts[part]!;
          const low = sum + fewest[day + 1]![head]!;
          const high = sum + most[day + 1]![head]!;
          if (low > highest || high < lowest) continue;
          if (low >= freeFrom && high <= freeTo) arc(head, parts[part + 1]!);
          else if (day >= tally.to) arc(head, charged(parts[part + 1]!, sum));
          else arc(head + width * (sum + 1), parts[part + 1]!);
        }
      }
    },
    bundles,
    mostArcs,
  );
}

/** A bundle on a day, cut into pairs of an amount and the bundle of the labels that add it. */
type Split = (day: number, bundle: number) => number[];

function splitter(tally: Tally, bundles: Bundles): Split {
  const byTable = new Map<unknown, number[][]>();
  const byDay: number[][][] = [];
  return (day, bundle) => {
    const known = (byDay[day] ??= remember(byTable, addsOn(tally, day), () => []));
    if (known[bundle]) return known[bundle];
    const { labels, cost } = bundles.all[bundle]!;
    const parts = groupBy(labels, (label) => {
      const { value, marks } = bundles.labels[label]!;
      return amountOf(tally, day, value, marks);
    });
    return (known[bundle] = [...parts].flatMap(([amount, part]) => [amount, bundles.of(part, cost)]));
  };
}

/** By day and node: the least and the most that the rest of a path can add. */
function stillToCome(graph: Graph, split: Split): { fewest: number[][]; most: number[][] } {
  const fewest: number[][] = [...graph.map(() => []), [0]];
  const most: number[][] = [...graph.map(() => []), [0]];
  for (let day = graph.length - 1; day >= 0; day--) {
    const { starts, heads, bundles } = graph[day]!;
    for (let node = 0; node + 1 < starts.length; node++) {
      let [low, high] = [2 ** 30, 0];
      for (let arc = starts[node]!; arc < starts[node + 1]!; arc++) {
        const parts = split(day, bundles[arc]!);
        for (let part = 0; part < parts.length; part += 2) {
          low = Math.min(low, parts[part]! + fewest[day + 1]![heads[arc]!]!);
          high = Math.max(high, parts[part]! + most[day + 1]![heads[arc]!]!);
        }
      }
      fewest[day]!.push(low);
      most[day]!.push(high);
    }
  }
  return { fewest, most };
}

/** The graph of the paths whose every day has a value that it `allows`. */
export function confine(
  graph: Graph,
  allows: (day: number, value: number) => boolean,
  bundles: Bundles,
): Graph {
  const kept = graph.map(() => new Map<number, number>());
  const partOf = (day: number, bundle: number): number => {
    const { labels, cost } = bundles.all[bundle]!;
    const part = labels.filter((label) => allows(day, bundles.labels[label]!.value));
    return part.length > 0 ? bundles.of(part, cost) : -1;
  };
  const expand: Expand = (day, node, arc) => {
    const { starts, heads, bundles: held } = graph[day]!;
    for (let at = starts[node]!; at < starts[node + 1]!; at++) {
      const part = remember(kept[day]!, held[at]!, () => partOf(day, held[at]!));
      if (part >= 0) arc(heads[at]!, part);
    }
  };
  return unfold(graph.length, 0, expand, bundles, Infinity)!;
}
