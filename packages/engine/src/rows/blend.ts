import type { Desk } from './desk.ts';
import type { Network } from './network.ts';
import { roomFor } from './survey.ts';
import { copyOf } from './trim.ts';

/** In temperatures: a path this much dearer than the cheapest is too unlikely to follow. */
const REACH = 12;
/** In temperatures: how far prices may drift, and for how many checks, before the likely paths are found anew. */
const DRIFT = 4;
const MOST_AGE = 8;
/** Weights stay within these, so that no product of them leaves a double's range. */
const MOST_EXPONENT = 20;
const MOST_WEIGHT = 1e50;
/** What a survey costs however small its network, in arcs walked. */
const SURVEY_WORK = 300;

/** One row as a blend of all its paths, each as likely as exp(−price / temperature). */
export class Blend {
  /** By slot: how likely it is. */
  readonly shares: Float64Array;
  /** The slots on likely paths, in order of day. */
  likelySlots: Int32Array = new Int32Array(0);
  /** The paths that the row may take: all of them, or those that a dive leaves it. */
  network: Network;
  private likely: Network;
  private readonly room: Network;
  private readonly slotRoom: Int32Array;
  /** Weights are relative to the cheapest path at the prices last surveyed, which keeps them near 1. */
  private arcWeights: Float64Array = new Float64Array(0);
  private memberWeights: Float64Array = new Float64Array(0);
  private readonly surveyedPrices: Float64Array;
  private readonly detours: Float64Array;
  /** That of the last survey; 0 when another is due. */
  private temperature = 0;
  private age = 0;

  constructor(
    readonly whole: Network,
    private readonly desk: Desk,
  ) {
    this.network = this.likely = whole;
    this.room = copyOf(whole);
    this.slotRoom = new Int32Array(whole.slots.count);
    this.shares = new Float64Array(whole.slots.count);
    this.surveyedPrices = new Float64Array(whole.slots.count);
    this.detours = new Float64Array(whole.slots.count);
  }

  /** How far it is from being one path: 0 exactly when it is. */
  get doubt(): number {
    let doubt = 0;
    for (const slot of this.likelySlots) doubt += this.shares[slot]! * (1 - this.shares[slot]!);
    return doubt;
  }

  confine(network: Network): void {
    this.network = network;
    this.temperature = 0;
  }

  /** The part of a network within `reach` of its cheapest path; undefined if it has no path. */
  trimmed(network: Network, prices: Float64Array, reach: number): Network | undefined {
    const { survey, trimmer } = this.desk;
    if (survey.cheapest(network, prices) === Infinity) return undefined;
    survey.detours(network, reach);
    this.temperature = 0;
    this.desk.work += 3 * network.tails.length + 4 * network.slots.count;
    return copyOf(trimmer.trim(network, survey, reach, this.room));
  }

  /** Finds the likely paths, and returns the price of the cheapest. */
  survey(prices: Float64Array, temperature: number): number {
    const { network, desk, slotRoom } = this;
    const { survey, trimmer } = desk;
    const { count } = network.slots;
    const cheapest = survey.cheapest(network, prices);
    const reach = REACH * temperature;
    survey.detours(network, Infinity);
    const likely = (this.likely = trimmer.trim(network, survey, reach, this.room));
    this.arcWeights = weightsOf(trimmer.arcExtras, likely.tails.length, temperature, this.arcWeights);
    this.memberWeights = weightsOf(
      trimmer.memberExtras,
      likely.members.length,
      temperature,
      this.memberWeights,
    );
    this.surveyedPrices.set(survey.slotPrices.subarray(0, count));
    this.detours.set(survey.slotDetours.subarray(0, count));
    slotRoom.fill(0);
    for (const slot of likely.members) slotRoom[slot] = 1;
    let kept = 0;
    for (let slot = 0; slot < count; slot++) if (slotRoom[slot] === 1) slotRoom[kept++] = slot;
    this.likelySlots = slotRoom.subarray(0, kept);
    this.shares.fill(0);
    this.temperature = temperature;
    this.age = 0;
    desk.work += SURVEY_WORK + 2 * network.tails.length + 4 * likely.tails.length + 4 * count;
    return cheapest;
  }

  /** Surveys again if prices have moved enough to make other paths likely. */
  refresh(prices: Float64Array, temperature: number): void {
    if (temperature !== this.temperature || ++this.age >= MOST_AGE || this.hasDrifted(prices))
      this.survey(prices, temperature);
  }

  /** Works out every slot's share at these prices, by a walk back and a walk forward. */
  weigh(prices: Float64Array): void {
    const { likelySlots, shares, desk, surveyedPrices, arcWeights, memberWeights } = this;
    const { slots, tails, heads, groups, groupStarts, members, nodeCount, ends } = this.likely;
    if (likelySlots.length === ends.length) {
      for (const slot of likelySlots) shares[slot] = 1;
      desk.work += 4 * likelySlots.length;
      return;
    }
    const groupCount = groupStarts.length - 1;
    const slotWeights = (desk.slotWeights = roomFor(desk.slotWeights, slots.count));
    const groupWeights = (desk.groupWeights = roomFor(desk.groupWeights, groupCount));
    const flows = (desk.groupFlows = roomFor(desk.groupFlows, groupCount)).fill(0, 0, groupCount);
    const behind = (desk.behind = roomFor(desk.behind, nodeCount)).fill(0, 0, nodeCount);
    const coldness = 1 / this.temperature;
    for (let nth = 0; nth < likelySlots.length; nth++) {
      const slot = likelySlots[nth]!;
      const exponent = (surveyedPrices[slot]! - slots.price(slot, prices)) * coldness;
      slotWeights[slot] = roughExp(exponent);
      shares[slot] = 0;
    }
    for (let group = 0; group < groupCount; group++) {
      let weight = 0;
      for (let at = groupStarts[group]!, end = groupStarts[group + 1]!; at < end; at++)
        weight += slotWeights[members[at]!]! * memberWeights[at]!;
      groupWeights[group] = weight;
    }

    const ahead = this.walkBack(groupWeights);
    behind[0] = 1 / ahead[0]!;
    for (let arc = 0; arc < tails.length; arc++) {
      const weight = behind[tails[arc]!]! * arcWeights[arc]!;
      const group = groups[arc]!;
      const head = heads[arc]!;
      flows[group]! += weight * ahead[head]!;
      behind[head]! += weight * groupWeights[group]!;
    }
    for (let group = 0; group < groupCount; group++) {
      for (let at = groupStarts[group]!, end = groupStarts[group + 1]!; at < end; at++)
        shares[members[at]!]! += flows[group]! * memberWeights[at]! * slotWeights[members[at]!]!;
    }
    desk.work += 2 * tails.length + 12 * likelySlots.length;
    if (Number.isFinite(behind[0]) && behind[0] > 0) return;
    this.survey(prices, this.temperature);
    this.weigh(prices);
  }

  /** Adds the row's expected part of each sum, and its variance as if days were independent. */
  addTo(totals: Float64Array, variances: Float64Array): void {
    const { likelySlots, shares } = this;
    const { starts, sums, amounts } = this.whole.slots;
    for (let nth = 0; nth < likelySlots.length; nth++) {
      const slot = likelySlots[nth]!;
      const share = shares[slot]!;
      for (let term = starts[slot]!, end = starts[slot + 1]!; term < end; term++) {
        const part = share * amounts[term]!;
        totals[sums[term]!]! += part;
        variances[sums[term]!]! += part * (amounts[term]! - part);
      }
    }
  }

  /** Writes each day's likeliest value. */
  writeTo(cells: Int16Array): void {
    const { days, values } = this.whole.slots;
    let [day, most] = [-1, 0];
    for (const slot of this.likelySlots) {
      if (days[slot] === day && this.shares[slot]! <= most) continue;
      day = days[slot]!;
      most = this.shares[slot]!;
      cells[day] = values[slot]!;
    }
  }

  /** By node: the weight of all the ways from it to the end. */
  private walkBack(groupWeights: Float64Array): Float64Array {
    const { desk, arcWeights } = this;
    const { tails, heads, groups, nodeCount, ends } = this.likely;
    const ahead = (desk.ahead = roomFor(desk.ahead, nodeCount)).fill(0, 0, nodeCount);
    ahead[nodeCount - 1] = 1;
    for (let day = ends.length - 1; day >= 0; day--) {
      const first = day > 0 ? ends[day - 1]! : 0;
      const last = ends[day]! - 1;
      for (let arc = last; arc >= first; arc--)
        ahead[tails[arc]!]! += arcWeights[arc]! * groupWeights[groups[arc]!]! * ahead[heads[arc]!]!;
      const sample = ahead[tails[first]!]!;
      if (sample < MOST_WEIGHT && sample > 1 / MOST_WEIGHT) continue;
      // Scaling a whole day changes no share.
      for (let arc = first; arc <= last; arc++) arcWeights[arc]! /= sample;
      for (let node = tails[first]!; node <= tails[last]!; node++) ahead[node]! /= sample;
    }
    return ahead;
  }

  private hasDrifted(prices: Float64Array): boolean {
    const { surveyedPrices, detours, temperature } = this;
    const { slots } = this.whole;
    const reach = REACH * temperature;
    let lowest = Infinity;
    let highest = -Infinity;
    this.desk.work += 2 * slots.count;
    for (let slot = 0; slot < slots.count; slot++) {
      if (detours[slot]! < Infinity) {
        const drift = slots.price(slot, prices) - surveyedPrices[slot]!;
        if (detours[slot]! <= reach) highest = Math.max(highest, drift);
        lowest = Math.min(lowest, drift + Math.max(0, detours[slot]! - reach));
      }
      if (slots.days[slot + 1] === slots.days[slot]) continue;
      if (highest - lowest > DRIFT * temperature) return true;
      lowest = Infinity;
      highest = -Infinity;
    }
    return false;
  }
}

/** Within 3% over the whole `REACH`, and several times faster than `Math.exp`. */
function roughExp(exponent: number): number {
  const part =
    (exponent > MOST_EXPONENT ? MOST_EXPONENT : exponent < -MOST_EXPONENT ? -MOST_EXPONENT : exponent) / 32;
  let power = 1 + part * (1 + part * (0.5 + part * (1 / 6)));
  power *= power;
  power *= power;
  power *= power;
  power *= power;
  return power * power;
}

function weightsOf(
  extras: Float64Array,
  count: number,
  temperature: number,
  old: Float64Array,
): Float64Array {
  const weights = old.length >= count ? old : new Float64Array(count);
  for (let at = 0; at < count; at++)
    weights[at] = extras[at] === 0 ? 1 : roughExp(-extras[at]! / temperature);
  return weights;
}
