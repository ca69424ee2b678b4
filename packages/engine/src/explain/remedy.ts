import type { Employee, Language, Requirement } from '@turnario/roster';
import type { Edit } from './edits.ts';
import type { Fact, Obstacle } from './facts.ts';

/** A change to the case that may lift an obstacle, in as large a dose as it takes. */
export interface Remedy {
  about: Omit<Requirement, 'message'>;
  /** The facts that it eases. */
  aims: Fact[];
  /** For one that helps beyond its aims: whether a fact found later is its to ease as well. */
  reaches?: (fact: Fact) => boolean;
  /** Too sweeping to offer unless narrower remedies fail. */
  isLastResort?: boolean;
  /** The doses worth trying, and what to add to one that counting allows but no roster was found for. */
  doses: { least: number; most: number; margin: number };
  /** The same for remedies whose doses add up. */
  kind?: string;
  /** For one that names people: who. Its `text` can then name others instead, who get the same change. */
  staff?: Employee[];
  text(dose: number, who?: string): string;
  /** The same remedy, worded in another language. */
  translated?: (language: Language) => Remedy;
  edits(dose: number): Edit[];
}

export const ONCE = { least: 1, most: 1, margin: 0 };

export const shortfallOf = ({ count }: Obstacle): number => (count ? count.needed - count.available : 0);
export const isInMinutes = ({ count }: Obstacle): boolean =>
  count?.kind === 'tooFewMinutes' || count?.kind === 'tooLittleWork';
export const worstBreach = (facts: Fact[]): number =>
  facts.reduce((most, { breach = 0 }) => Math.max(most, breach), 0);

export const dosesFrom = (least: number, most: number, margin = 1): Remedy['doses'] => ({
  least: Math.min(most, Math.max(1, Math.ceil(least))),
  most,
  margin,
});
