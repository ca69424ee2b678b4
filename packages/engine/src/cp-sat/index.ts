export { modelSize } from './choices.ts';
export { assignmentsOfSolution, exportModel } from './export.ts';
export { CpSatProcess } from './process.ts';
export type { CpSatOptions, CpSatResult, ExportFormat } from './protocol.ts';
export { repriced } from './reprice.ts';
