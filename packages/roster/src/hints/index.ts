export { hintFromRoster } from './roster.ts';
export { hintFromRotation } from './rotation.ts';
