import { headcount } from '../check/coverage.ts';
import type { DatedPost } from '../check/timeline.ts';
import { fitsLine } from '../instance/demand.ts';
import type { DemandLine, Employee } from '../instance/instance.ts';
import type { Baseline } from './baseline.ts';

export interface ShortLine {
  line: DemandLine;
  missing: number;
}

/** The lines of a shift that lack people. When someone is replaced, only those that they counted for. */
export function shortLines(baseline: Baseline, opening: DatedPost, replaced?: Employee): ShortLine[] {
  const team = baseline.teamOf(opening);
  return baseline.instance
    .demand(opening.post, opening.day)
    .map((line) => ({ line, missing: line.wanted - headcount(team, line) }))
    .filter(({ line, missing }) => missing > 0 && (!replaced || fitsLine(replaced, line)));
}

const isPartOf = (part: DemandLine, whole: DemandLine): boolean =>
  part.roles.every((role) => whole.roles.includes(role)) && (whole.skill ?? part.skill) === part.skill;

/**
 * The lines that someone would leave wanting, or none if they are of use. With "7 of nurse or OSS, of whom
 * 2 nurses" one short on both counts, an OSS is of no use: a nurse would still have to be found.
 */
export function unmetBy(employee: Employee, short: readonly ShortLine[]): ShortLine[] {
  const missed = short.filter(({ line }) => !fitsLine(employee, line));
  const helps = ({ line, missing }: ShortLine): boolean =>
    fitsLine(employee, line) &&
    !missed.some((other) => isPartOf(other.line, line) && other.missing >= missing);
  if (short.some(helps)) return [];
  // The narrowest lines say it best.
  return missed.filter(
    ({ line }) => !missed.some((other) => other.line !== line && isPartOf(other.line, line)),
  );
}
