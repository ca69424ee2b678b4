export { withPrevious } from '../instance/recalculation.ts';
export { checkEmployee, checkRoster } from './check.ts';
export { type Ineligibility, whyIneligible } from './eligibility.ts';
export { GAP_RULES, isGap } from './gaps.ts';
export type * from './report.ts';
export { statesOf } from './states.ts';
