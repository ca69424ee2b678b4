export { assignmentsOfSolution, exportModel } from './cp-sat/index.ts';
export * from './options.ts';
export { solveInstance } from './solve.ts';
export { Workshop } from './workshop.ts';
