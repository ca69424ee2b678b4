// The vocabulary alone, for search workers: it loads in a few milliseconds, without the case's schema.
export * from '../collections.ts';
export * from './model.ts';
export * from './price.ts';
export type { HardRule, Term } from '../names.ts';
