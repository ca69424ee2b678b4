import { FAULTS } from '../../bench/src/faults/havoc.ts';
import { runTrial } from '../../bench/src/faults/run.ts';
import { hasMongo } from '../support/mongo.ts';

/** A guard against hangs only. */
const LIMIT_SECONDS = 480;
const EVENTS = 30;

(hasMongo ? test : test.skip)(
  `one fault of each kind loses nothing and doubles nothing${hasMongo ? '' : ' (needs: go build -C test/ferretdb)'}`,
  async () => {
    const trial = { seed: 1, clinics: 2, faults: FAULTS.length, events: EVENTS, limitSeconds: LIMIT_SECONDS };
    const { faults, counts, breaches } = await runTrial(trial);
    expect(Object.entries(breaches).filter(([, found]) => found.length > 0)).toEqual([]);
    expect(Object.values(faults)).toEqual(FAULTS.map(() => 1));
    expect(counts.events).toBeGreaterThanOrEqual(EVENTS);
    expect(counts['published versions']).toBeGreaterThan(trial.clinics);
    expect(counts['of which flag a gap or a rule']).toBeGreaterThan(0);
  },
  (LIMIT_SECONDS + 30) * 1000,
);
