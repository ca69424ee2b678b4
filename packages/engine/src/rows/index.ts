export { Bounder } from './bounder.ts';
export { RowPlanner } from './planner.ts';
