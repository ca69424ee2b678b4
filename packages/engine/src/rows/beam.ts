import type { Desk } from './desk.ts';
import type { Network } from './network.ts';
import { type Limit, type Path, TOLERANCE } from './steer.ts';

/** Any breach counts for this many steps more, so that the last few minutes are worth mending. */
const FIRST_STEPS = 0.3;

/** The beginning of a path. It is ranked as if it went on by the cheapest way. */
interface Lead {
  node: number;
  price: number;
  totals: number[];
  rank: number;
  slot: number;
  before?: Lead;
}

/** Looks for a cheap path whose sums keep their limits, where folding them all in would be too large. */
export class Beam {
  private readonly slotPrices: Float64Array;
  private readonly toEnd: Float64Array;
  /** At `slot * limits.length + nth`, and likewise by node: what the slot adds, and the cheapest way to the end. */
  private readonly adds: Float64Array;
  private readonly toCome: Float64Array;
  private readonly firstArcs: Int32Array;

  constructor(
    private readonly network: Network,
    prices: Float64Array,
    private readonly limits: Limit[],
    private readonly desk: Desk,
  ) {
    const { slots, nodeCount, tails, heads, groups } = network;
    const { survey } = desk;
    const width = limits.length;
    survey.cheapest(network, prices);
    this.slotPrices = survey.slotPrices.slice(0, slots.count);
    this.toEnd = survey.toEnd.slice(0, nodeCount);
    this.adds = new Float64Array(slots.count * width);
    const places = new Map(limits.map(({ sum }, nth) => [sum, nth]));
    for (let slot = 0; slot < slots.count; slot++) {
      for (let term = slots.starts[slot]!; term < slots.starts[slot + 1]!; term++) {
        const nth = places.get(slots.sums[term]!);
        if (nth !== undefined) this.adds[slot * width + nth] = slots.amounts[term]!;
      }
    }
    this.toCome = new Float64Array(nodeCount * width);
    this.firstArcs = new Int32Array(nodeCount).fill(tails.length);
    for (let arc = tails.length - 1; arc >= 0; arc--) {
      const tail = tails[arc]!;
      const head = heads[arc]!;
      this.firstArcs[tail] = arc;
      if (!survey.isOnward(network, arc)) continue;
      const slot = survey.cheapestSlot(network, groups[arc]!);
      for (let nth = 0; nth < width; nth++)
        this.toCome[tail * width + nth] = this.adds[slot * width + nth]! + this.toCome[head * width + nth]!;
    }
    desk.work += 10 * tails.length;
  }

  /** The best path found when a step past a limit costs `penalty`. */
  search(penalty: number, width: number): Path {
    let leads: Lead[] = [{ node: 0, price: 0, totals: this.limits.map(() => 0), rank: 0, slot: -1 }];
    for (let day = 0; day < this.network.ends.length; day++) leads = this.extend(leads, penalty, width);
    const legal = leads.find(({ totals }) => this.breach(totals, -1, this.network.nodeCount - 1) === 0);
    const slots: number[] = [];
    for (let lead = legal ?? leads[0]!; lead.before; lead = lead.before) slots.push(lead.slot);
    return { slots, isLegal: legal !== undefined };
  }

  /** The best leads that are a day longer, best first, and no two with the same node and totals. */
  private extend(leads: Lead[], penalty: number, width: number): Lead[] {
    const { heads, groups, groupCosts, groupStarts, members } = this.network;
    const { firstArcs, adds, limits } = this;
    const kept: Lead[] = [];
    for (const before of leads) {
      for (let arc = firstArcs[before.node]!; arc < firstArcs[before.node + 1]!; arc++) {
        const node = heads[arc]!;
        const group = groups[arc]!;
        for (let at = groupStarts[group]!; at < groupStarts[group + 1]!; at++) {
          const slot = members[at]!;
          const price = before.price + groupCosts[group]! + this.slotPrices[slot]!;
          const cutoff = kept.length === width ? kept[width - 1]!.rank : Infinity;
          this.desk.work += 4;
          if (price + this.toEnd[node]! >= cutoff) continue;
          const rank = price + this.toEnd[node]! + penalty * this.breach(before.totals, slot, node);
          this.desk.work += limits.length;
          if (rank >= cutoff) continue;
          const totals = before.totals.map((total, nth) => total + adds[slot * limits.length + nth]!);
          keep(kept, { node, price, totals, rank, slot, before }, width);
        }
      }
    }
    return kept;
  }

  /** By how many steps these totals break the limits, after a slot (or −1) and the cheapest way on from a node. */
  private breach(totals: number[], slot: number, node: number): number {
    const { limits, adds, toCome } = this;
    let breach = 0;
    for (let nth = 0; nth < limits.length; nth++) {
      const added = slot < 0 ? 0 : adds[slot * limits.length + nth]!;
      const total = totals[nth]! + added + toCome[node * limits.length + nth]!;
      const past = Math.max(limits[nth]!.least - total, total - limits[nth]!.most);
      if (past > TOLERANCE) breach += FIRST_STEPS + past;
    }
    return breach;
  }
}

function keep(kept: Lead[], lead: Lead, width: number): void {
  const twin = kept.findIndex(
    ({ node, totals }) =>
      node === lead.node && totals.every((total, nth) => Math.abs(total - lead.totals[nth]!) < TOLERANCE),
  );
  if (twin >= 0 && kept[twin]!.rank <= lead.rank) return;
  let at = twin >= 0 ? twin : Math.min(kept.length, width - 1);
  for (; at > 0 && kept[at - 1]!.rank > lead.rank; at--) kept[at] = kept[at - 1]!;
  kept[at] = lead;
}
