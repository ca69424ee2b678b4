export * from './json-schema.ts';
export * from './parse.ts';
export * from './schema.ts';
export { SIZE_LIMITS } from './size.ts';
