import type { Network } from './network.ts';

/** Enough room, keeping the array if it has it already. */
export const roomFor = (array: Float64Array, length: number): Float64Array =>
  array.length >= length ? array : new Float64Array(Math.ceil(1.5 * length));

/** The cheapest paths through one network at given prices. One survey is reused for every row. */
export class Survey {
  slotPrices: Float64Array = new Float64Array(0);
  /** By group: its cheapest slot's price, with the group's own cost. */
  groupPrices: Float64Array = new Float64Array(0);
  /** By node: the cheapest way from it to the end. */
  toEnd: Float64Array = new Float64Array(0);
  /** By node, group and slot: by how much the cheapest path through it is dearer than the cheapest of all. */
  nodeDetours: Float64Array = new Float64Array(0);
  groupDetours: Float64Array = new Float64Array(0);
  slotDetours: Float64Array = new Float64Array(0);

  /** The price of the cheapest path. */
  cheapest(
    { slots, nodeCount, tails, heads, groups, groupCosts, groupStarts, members }: Network,
    prices: Float64Array,
  ): number {
    const slotPrices = (this.slotPrices = roomFor(this.slotPrices, slots.count));
    const groupPrices = (this.groupPrices = roomFor(this.groupPrices, groupCosts.length));
    const toEnd = (this.toEnd = roomFor(this.toEnd, nodeCount));
    for (let slot = 0; slot < slots.count; slot++) slotPrices[slot] = slots.price(slot, prices);
    for (let group = 0; group < groupCosts.length; group++) {
      let least = Infinity;
      for (let at = groupStarts[group]!, end = groupStarts[group + 1]!; at < end; at++)
        if (slotPrices[members[at]!]! < least) least = slotPrices[members[at]!]!;
      groupPrices[group] = least + groupCosts[group]!;
    }
    toEnd.fill(Infinity, 0, nodeCount - 1);
    toEnd[nodeCount - 1] = 0;
    for (let arc = tails.length - 1; arc >= 0; arc--) {
      const price = groupPrices[groups[arc]!]! + toEnd[heads[arc]!]!;
      if (price < toEnd[tails[arc]!]!) toEnd[tails[arc]!] = price;
    }
    return toEnd[0]!;
  }

  /** The slots of the cheapest path. */
  path(network: Network, prices: Float64Array): number[] {
    const { tails, heads, groups } = network;
    this.cheapest(network, prices);
    const slots: number[] = [];
    for (let arc = 0, node = 0; arc < tails.length; arc++) {
      if (tails[arc] !== node || !this.isOnward(network, arc)) continue;
      slots.push(this.cheapestSlot(network, groups[arc]!));
      node = heads[arc]!;
    }
    return slots;
  }

  /** After `cheapest`: whether an arc starts the cheapest way from its tail to the end. */
  isOnward({ tails, heads, groups }: Network, arc: number): boolean {
    return this.groupPrices[groups[arc]!]! + this.toEnd[heads[arc]!]! === this.toEnd[tails[arc]!];
  }

  cheapestSlot({ groupStarts, members }: Network, group: number): number {
    let slot = members[groupStarts[group]!]!;
    for (let at = groupStarts[group]!; at < groupStarts[group + 1]!; at++)
      if (this.slotPrices[members[at]!]! < this.slotPrices[slot]!) slot = members[at]!;
    return slot;
  }

  /** After `cheapest`, works out the detours. Those over `reach` may come out as infinite. */
  detours(
    { slots, nodeCount, tails, heads, groups, groupCosts, groupStarts, members }: Network,
    reach: number,
  ): void {
    const { slotPrices, groupPrices, toEnd } = this;
    const byNode = (this.nodeDetours = roomFor(this.nodeDetours, nodeCount)).fill(Infinity, 0, nodeCount);
    const byGroup = (this.groupDetours = roomFor(this.groupDetours, groupCosts.length)).fill(
      Infinity,
      0,
      groupCosts.length,
    );
    const bySlot = (this.slotDetours = roomFor(this.slotDetours, slots.count)).fill(Infinity, 0, slots.count);
    byNode[0] = 0;
    for (let arc = 0; arc < tails.length; arc++) {
      const tail = tails[arc]!;
      if (byNode[tail]! > reach) continue;
      const head = heads[arc]!;
      const group = groups[arc]!;
      const detour = byNode[tail]! + (groupPrices[group]! + toEnd[head]! - toEnd[tail]!);
      if (detour < byNode[head]!) byNode[head] = detour;
      if (detour < byGroup[group]!) byGroup[group] = detour;
    }
    for (let group = 0; group < groupCosts.length; group++) {
      const base = byGroup[group]! + groupCosts[group]! - groupPrices[group]!;
      for (let at = groupStarts[group]!, end = groupStarts[group + 1]!; at < end; at++) {
        const slot = members[at]!;
        if (base + slotPrices[slot]! < bySlot[slot]!) bySlot[slot] = base + slotPrices[slot]!;
      }
    }
  }
}
