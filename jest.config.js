export default {
  testMatch: ['**/*.test.ts'],
  // Many tests wait on servers, so one worker a core keeps the machine busy.
  maxWorkers: '100%',
  modulePathIgnorePatterns: ['/dist/'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': '<rootDir>/test/support/transform.js' },
  moduleNameMapper: {
    '^@turnario/(intake|model-builder|solver|balance-ledger|notifier)$': '<rootDir>/services/$1/src/index.ts',
    '^@turnario/([a-z]+)(/model|/pages)?$': '<rootDir>/packages/$1/src$2/index.ts',
  },
  // A guard against hangs only: speed is measured in bench/.
  testTimeout: 180_000,
};
