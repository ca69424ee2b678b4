import type { Bundles } from './bundles.ts';

/** One day of a graph. Node `n`'s arcs are `starts[n]` up to `starts[n + 1]`; heads are nodes of the next day. */
export interface Layer {
  starts: number[];
  heads: number[];
  bundles: number[];
}

/** The rows that one person may work, as the paths from the first day's only node to the end. */
export type Graph = Layer[];

export const arcCount = (graph: Graph): number => graph.reduce((sum, { heads }) => sum + heads.length, 0);

export const hasPath = (graph: Graph | undefined): graph is Graph =>
  graph !== undefined && graph[0]!.heads.length > 0;

/** Calls `arc` for each way on from a state. States are numbers of the caller's choosing. */
export type Expand = (day: number, state: number, arc: (next: number, bundle: number) => void) => void;

/** The smallest graph of all the ways from `start`; undefined once it takes more than `mostArcs` to find. */
export function unfold(
  dayCount: number,
  start: number,
  expand: Expand,
  bundles: Bundles,
  mostArcs: number,
): Graph | undefined {
  const graph: Graph = [];
  let states = new Map([[start, 0]]);
  let arcs = 0;
  for (let day = 0; day < dayCount; day++) {
    const layer: Layer = { starts: [0], heads: [], bundles: [] };
    const reached = new Map<number, number>();
    const isLast = day === dayCount - 1;
    const arc = (next: number, bundle: number): void => {
      let head = isLast ? 0 : reached.get(next);
      if (head === undefined) reached.set(next, (head = reached.size));
      layer.heads.push(head);
      layer.bundles.push(bundle);
    };
    for (const state of states.keys()) {
      expand(day, state, arc);
      layer.starts.push(layer.heads.length);
    }
    if ((arcs += layer.heads.length) > mostArcs) return undefined;
    graph.push(layer);
    states = reached;
  }
  let renamed = [0];
  for (let day = dayCount - 1; day >= 0; day--)
    [graph[day], renamed] = reduced(graph[day]!, renamed, bundles);
  return graph;
}

const DEAD_END = -1;

/** Drops a layer's dead ends and merges its nodes that have the same future. Gives each old node's new number too. */
function reduced(old: Layer, nextNames: number[], bundles: Bundles): [Layer, number[]] {
  const layer: Layer = { starts: [0], heads: [], bundles: [] };
  const names: number[] = [];
  const byHash = new Map<number, number>();
  for (let node = 0; node + 1 < old.starts.length; node++) {
    const first = layer.starts.at(-1)!;
    for (let arc = old.starts[node]!; arc < old.starts[node + 1]!; arc++) {
      const head = nextNames[old.heads[arc]!]!;
      if (head !== DEAD_END) insert(layer, first, head, old.bundles[arc]!, bundles);
    }
    let hash = 0;
    for (let arc = first; arc < layer.heads.length; arc++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ layer.heads[arc]!, 0x2c1b3c6d) + layer.bundles[arc]! + 1;
    const twin = byHash.get((hash &= 0x3fffffff));
    if (layer.heads.length === first) names.push(DEAD_END);
    else if (twin !== undefined && repeats(layer, twin, first)) {
      while (layer.heads.length > first) {
        layer.heads.pop();
        layer.bundles.pop();
      }
      names.push(twin);
    } else {
      byHash.set(hash, layer.starts.length - 1);
      names.push(layer.starts.push(layer.heads.length) - 2);
    }
  }
  return [layer, names];
}

/** Adds an arc to the last node, whose arcs begin at `first` and stay in order of head. */
function insert(layer: Layer, first: number, head: number, bundle: number, bundles: Bundles): void {
  const { heads, bundles: held } = layer;
  for (let arc = first; arc < heads.length; arc++) {
    if (heads[arc] === head && bundles.all[held[arc]!]!.cost === bundles.all[bundle]!.cost) {
      held[arc] = bundles.union(held[arc]!, bundle);
      return;
    }
  }
  let at = heads.length;
  for (; at > first && heads[at - 1]! > head; at--) {
    heads[at] = heads[at - 1]!;
    held[at] = held[at - 1]!;
  }
  heads[at] = head;
  held[at] = bundle;
}

/** Whether the arcs from `first` on are the same as a node's. */
function repeats({ starts, heads, bundles }: Layer, node: number, first: number): boolean {
  const offset = first - starts[node]!;
  if (starts[node + 1]! + offset !== heads.length) return false;
  for (let arc = first; arc < heads.length; arc++)
    if (heads[arc] !== heads[arc - offset] || bundles[arc] !== bundles[arc - offset]) return false;
  return true;
}
