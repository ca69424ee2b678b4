export * from './atomic.ts';
export { jsonByLine } from './json.ts';
export * from './read.ts';
export * from './write.ts';
