// The vocabulary alone, for search workers: it loads in a few milliseconds, without the case's schema.
export * from '../collections.ts';
export * from './model.ts';
export * from './price.ts';
export { OPTIONAL_RULES } from '../limits.ts';
export { type HardRule, PAIR_RULES, type Term } from '../names.ts';
