import type { proto } from '@turnario/platform';

const keyOf = ({ rule, date, employee, ward, shift }: proto.Finding): string =>
  JSON.stringify([rule, date, employee, ward, shift]);

/** The violations that are not among those `known`, or are larger. A second gap in one shift is a new one. */
export function beyond<Finding extends proto.Finding>(
  violations: readonly Finding[],
  known: readonly proto.Finding[],
): Finding[] {
  const allowed = new Map<string, number>();
  const add = (finding: proto.Finding, sign: number): number => {
    const left = (allowed.get(keyOf(finding)) ?? 0) + sign * (finding.amount ?? 1);
    allowed.set(keyOf(finding), left);
    return left;
  };
  for (const finding of known) add(finding, 1);
  return violations.filter((finding) => add(finding, -1) < 0);
}

/** Whether nothing has changed but that days have passed, and taken their violations with them. */
export function areSame(
  violations: readonly proto.Finding[],
  known: readonly proto.Finding[],
  firstFree: string,
): boolean {
  const ahead = known.filter(({ date = firstFree }) => date >= firstFree);
  return beyond(violations, known).length + beyond(ahead, violations).length === 0;
}
