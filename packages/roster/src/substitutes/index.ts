export { checkEdit, type Edit, type EditVerdict } from './edit.ts';
export type { SubstituteQuery } from './opening.ts';
export { type Candidate, type Exclusion, type Substitutes, substitutesFor } from './substitutes.ts';
