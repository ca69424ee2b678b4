export * from './brute-force.ts';
export * from './cases.ts';
export * from './scenarios.ts';
export * from './models.ts';
export * from './hard-model.ts';
