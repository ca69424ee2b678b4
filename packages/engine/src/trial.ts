import { type Assignment, checkRoster, type Instance } from '@turnario/roster';

import { findLegal } from './optimise.ts';
import { assignmentsIn, searchesOf } from './searches.ts';
import type { Allowance, Session } from './session.ts';

/** Whether a short search finds a roster that the checker passes. False proves nothing. */
export async function canBePlanned(
  session: Session,
  instance: Instance,
  allowance: Allowance,
  start?: Assignment[],
): Promise<boolean> {
  if (allowance.isSpent) return false;
  const searches = searchesOf(instance, { hint: start });

  const isLegal = await findLegal(session, searches, allowance, { briefly: true });
  return isLegal && checkRoster(instance, assignmentsIn(searches)).violations.length === 0;
}
