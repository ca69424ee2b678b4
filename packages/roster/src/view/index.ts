export { type CoverageRow, type Headcount, presentFor } from './coverage.ts';
export * from './hours.ts';
export * from './shifts.ts';
export * from './view.ts';
