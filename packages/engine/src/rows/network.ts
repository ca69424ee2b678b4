import type { Bundles, Label } from './bundles.ts';
import { arcCount, type Graph } from './graph.ts';
import { type Slot, Slots } from './slots.ts';

/**
 * A row's graph as flat arrays. Arcs come in order of day; node 0 is the start and the last node the end.
 * An arc belongs to a group: the slots that it may be taken by, and a cost beyond theirs.
 */
export interface Network {
  slots: Slots;
  nodeCount: number;
  tails: Int32Array;
  heads: Int32Array;
  groups: Int32Array;
  /** By day: where its arcs end. */
  ends: Int32Array;
  groupCosts: Float64Array;
  /** Group `g` has the slots `members[groupStarts[g]]` up to `members[groupStarts[g + 1]]`. */
  groupStarts: Int32Array;
  members: Int32Array;
}

export function networkOf(
  graph: Graph,
  bundles: Bundles,
  slotOf: (day: number, label: Label) => Slot,
): Network {
  const [tails, heads, groups] = [0, 1, 2].map(() => new Int32Array(arcCount(graph))) as [
    Int32Array,
    Int32Array,
    Int32Array,
  ];
  const slots: Slot[] = [];
  const groupCosts: number[] = [];
  const groupStarts = [0];
  const members: number[] = [];
  let [firstNode, count] = [0, 0];
  const ends = graph.map((layer, day) => {
    const width = layer.starts.length - 1;
    const groupOf = new Map<number, number>();
    const slotNumbers: number[] = [];
    for (let node = 0; node < width; node++) {
      for (let arc = layer.starts[node]!; arc < layer.starts[node + 1]!; arc++) {
        const bundle = layer.bundles[arc]!;
        let group = groupOf.get(bundle);
        if (group === undefined) {
          const { labels, cost } = bundles.all[bundle]!;
          groupOf.set(bundle, (group = groupCosts.push(cost) - 1));
          for (const label of labels)
            members.push((slotNumbers[label] ??= slots.push(slotOf(day, bundles.labels[label]!)) - 1));
          groupStarts.push(members.length);
        }
        tails[count] = firstNode + node;
        heads[count] = firstNode + width + layer.heads[arc]!;
        groups[count++] = group;
      }
    }
    firstNode += width;
    return count;
  });
  return {
    slots: new Slots(slots),
    nodeCount: firstNode + 1,
    tails,
    heads,
    groups,
    ends: new Int32Array(ends),
    groupCosts: new Float64Array(groupCosts),
    groupStarts: new Int32Array(groupStarts),
    members: new Int32Array(members),
  };
}
