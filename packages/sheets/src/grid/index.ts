export type { GridOptions } from './entries.ts';
export type { GridCase } from './notation.ts';
export * from './read-grid.ts';
