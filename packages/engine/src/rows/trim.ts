import type { Network } from './network.ts';
import type { Survey } from './survey.ts';

/** Copies out the part of a network that lies on paths at most some way dearer than the cheapest. */
export class Trimmer {
  /** By kept arc: what it adds to the cheapest way on from its tail. */
  arcExtras = new Float64Array(0);
  /** By kept member: what its slot costs more than its group's cheapest. */
  memberExtras = new Float64Array(0);
  private nodeNames = new Int32Array(0);
  private groupNames = new Int32Array(0);

  /** Needs the survey's detours. `into` has arrays at least as long as the network's, and is returned cut to size. */
  trim(network: Network, survey: Survey, reach: number, into: Network): Network {
    const { tails, heads, groups, ends, groupCosts, groupStarts, members, nodeCount } = network;
    const { slotPrices, groupPrices, toEnd, nodeDetours, groupDetours } = survey;
    if (this.nodeNames.length < nodeCount) this.nodeNames = new Int32Array(2 * nodeCount);
    if (this.groupNames.length < groupCosts.length) this.groupNames = new Int32Array(2 * groupCosts.length);
    if (this.arcExtras.length < tails.length) this.arcExtras = new Float64Array(2 * tails.length);
    if (this.memberExtras.length < members.length) this.memberExtras = new Float64Array(2 * members.length);
    const { nodeNames, groupNames, arcExtras, memberExtras } = this;

    let [groupCount, memberCount] = [0, 0];
    for (let group = 0; group < groupCosts.length; group++) {
      if (!(groupDetours[group]! <= reach)) continue;
      for (let at = groupStarts[group]!, end = groupStarts[group + 1]!; at < end; at++) {
        const extra = slotPrices[members[at]!]! + groupCosts[group]! - groupPrices[group]!;
        if (groupDetours[group]! + extra > reach) continue;
        memberExtras[memberCount] = extra;
        into.members[memberCount++] = members[at]!;
      }
      into.groupCosts[groupCount] = groupCosts[group]!;
      groupNames[group] = groupCount++;
      into.groupStarts[groupCount] = memberCount;
    }

    let kept = 0;
    for (let node = 0; node < nodeCount; node++) if (nodeDetours[node]! <= reach) nodeNames[node] = kept++;
    const { tails: keptTails, heads: keptHeads, groups: keptGroups } = into;
    let count = 0;
    for (let day = 0, arc = 0; day < ends.length; day++) {
      for (const end = ends[day]!; arc < end; arc++) {
        const tail = tails[arc]!;
        if (nodeDetours[tail]! > reach) continue;
        const extra = groupPrices[groups[arc]!]! + toEnd[heads[arc]!]! - toEnd[tail]!;
        if (!(nodeDetours[tail]! + extra <= reach)) continue;
        arcExtras[count] = extra;
        keptTails[count] = nodeNames[tail]!;
        keptHeads[count] = nodeNames[heads[arc]!]!;
        keptGroups[count++] = groupNames[groups[arc]!]!;
      }
      into.ends[day] = count;
    }
    return {
      slots: network.slots,
      nodeCount: kept,
      tails: keptTails.subarray(0, count),
      heads: keptHeads.subarray(0, count),
      groups: keptGroups.subarray(0, count),
      ends: into.ends,
      groupCosts: into.groupCosts.subarray(0, groupCount),
      groupStarts: into.groupStarts.subarray(0, groupCount + 1),
      members: into.members.subarray(0, memberCount),
    };
  }
}

export const copyOf = (network: Network): Network => ({
  ...network,
  tails: network.tails.slice(),
  heads: network.heads.slice(),
  groups: network.groups.slice(),
  ends: network.ends.slice(),
  groupCosts: network.groupCosts.slice(),
  groupStarts: network.groupStarts.slice(),
  members: network.members.slice(),
});
