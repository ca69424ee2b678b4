import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startNatsServer } from '@turnario/platform';
import { clockAt } from '../../bench/src/hr-system.ts';
import { eventually } from '../support/nats.ts';
import { works } from '../support/system.ts';
import { loadDataSet, readLines } from './stored.js';
import { ask } from './story.js';

const DATA = fileURLToPath(new URL('data', import.meta.url));
const HOUR_MS = 3_600_000;

async function dataSet(name: string) {
  const folder = join(DATA, name);
  const [story, ...recorded] = await readLines(join(folder, 'answers.jsonl'));
  return {
    name,
    folder,
    story,
    /** The setting for a clock an hour after the recording. */
    clock: clockAt(new Date(Date.parse(story.now) + HOUR_MS).toISOString()),

    /** Makes a folder for `serve --data`. */
    async unpack(data: string, mongoUrl?: string) {
      const nats = await startNatsServer({ folder: join(data, 'nats'), sync: false });
      await loadDataSet(folder, nats.url, mongoUrl).finally(() => nats.stop());
    },

    /** An answer may have gained fields. Every other difference fails, in a list's length too. */
    async expectSameAnswers({ api }) {
      const answers = await ask(api.base, story);
      for (const { request, answer } of recorded)
        expect({ [request]: answers[request] }).toMatchObject({ [request]: answer });
    },

    /** The sick call whose job was in the queue is repaired, and its people are told. Gives the deliveries. */
    expectWorkFinished: ({ api }) =>
      eventually(async () => {
        const { clinic, month, ...shift } = story.unrepaired;
        const roster = await api.clinic(clinic).get(`/rosters/${month}`);
        expect(roster).toMatchObject({ cause: 'repair', repairPending: false, violations: [] });
        expect(works(roster, shift)).toBe(false);
        const { deliveries } = await api
          .clinic(clinic)
          .get(`/deliveries?month=${month}&version=${roster.version}`);
        expect(deliveries.map(({ employee }) => employee)).toContain(shift.employee);
        expect(deliveries.map(({ state }) => state)).not.toContain('pending');
        return deliveries;
      }),
  };
}

/** Every recorded data set, the oldest format first. */
export const DATA_SETS = await Promise.all(
  readdirSync(DATA)
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map(dataSet),
);
