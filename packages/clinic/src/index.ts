export * from './case-of.ts';
export * from './clinic.ts';
export * from './clinics.ts';
export * from './clock.ts';
export * from './evolve.ts';
export * from './months.ts';
export * from './name-tags.ts';
