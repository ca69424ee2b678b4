export * from './atomic.ts';
export * from './cells/index.ts';
export * from './icalendar.ts';
export { jsonByLine } from './json.ts';
export * from './read.ts';
export * from './write.ts';
