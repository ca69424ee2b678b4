export { diagnose } from './diagnose.ts';
export { explain } from './explain.ts';
