import type { Pace } from './faults.ts';
import type { Style } from './protocol.ts';

/**
 * The least penalty for a fault, in usual prices, and how fast it rises. A low one lets the search cut through
 * illegal rosters, and finds better ones; a high one is legal sooner.
 */
const STYLES: Record<Style, { least: number; rise: number }> = {
  hasty: { least: 4, rise: 1.2 },
  firm: { least: 8, rise: 1.3 },
  patient: { least: 0.9, rise: 1.1 },
};
const FALL = 0.99;
const FAMILY_RISE = 0.03;
const FAMILY_FALL = 0.008;
/** By here a family's penalty has stopped falling, so that its faults die out. */
const LENIENT_UNTIL = 0.7;
/** From here on a run must end legal, so penalties only rise, and faster. */
const HOME_STRETCH = 0.85;

/** How penalties move over `revisions` revisions, at a point of a run. */
export function penaltiesAt(
  style: Style,
  progress: number,
  revisions: number,
): { least: number; own: Pace; family: Pace } {
  const { least, rise } = STYLES[style];
  const isLate = progress >= HOME_STRETCH;
  const rises = isLate ? 2 * revisions : revisions;
  const leniency = Math.max(0, 1 - progress / LENIENT_UNTIL);
  return {
    least,
    own: { rise: rise ** rises, fall: isLate ? 1 : FALL ** revisions },
    family: { rise: (1 + FAMILY_RISE) ** rises, fall: (1 - FAMILY_FALL * leniency) ** revisions },
  };
}
