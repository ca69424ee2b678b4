export * from './json-schema.ts';
export { nearest } from './nearest.ts';
export * from './parse.ts';
export * from './schema.ts';
export { SIZE_LIMITS } from './size.ts';
export { isFields, LARGEST } from './values.ts';
