import type { Model } from '@turnario/roster/model';
import type { Conflict } from '../conflict.ts';
import { Census } from './census.ts';
import { distinct } from './clauses.ts';
import { passedCap, stuckCell, tooFewPeople } from './day-counts.ts';
import { tooLittleWork, unreachableFloor } from './least-hours.ts';
import { shortTeam } from './period-counts.ts';

/** Those with the shortest story come first. */
const COUNTS = [stuckCell, passedCap, tooFewPeople, unreachableFloor, shortTeam, tooLittleWork];

/** A conflict that counting alone shows. Finding none proves nothing. */
export function conflictByCounting(model: Model): Conflict | undefined {
  const census = new Census(model);
  for (const count of COUNTS) {
    const conflict = count(census);
    if (conflict) return { ...conflict, clauses: distinct(conflict.clauses) };
  }
  return undefined;
}
