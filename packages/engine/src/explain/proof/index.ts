export { conflictByCounting } from './counting.ts';
export { conflictBySolving } from './solving.ts';
