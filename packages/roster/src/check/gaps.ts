import type { HardRule } from '../names.ts';

/** The rules that ask for people or for hours. A coordinator may accept falling short of them. */
export const GAP_RULES: readonly string[] = [
  'coverage',
  'maxBalanceChange',
  'minTotalHours',
] satisfies HardRule[];

/** Whether a violation is of too few people or too few hours. `changeOf` is the change in someone's balance. */
export const isGap = (
  { rule, employee }: { rule: string; employee?: string },
  changeOf: (employee: string) => number,
): boolean => GAP_RULES.includes(rule) && (rule !== 'maxBalanceChange' || changeOf(employee!) < 0);
