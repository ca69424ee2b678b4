import { tokenOf } from '@turnario/platform';
import { logEntryAt } from './backup.ts';

const cutOf = (clinic) =>
  clinic === 'a.b' ? { head: 5, announced: new Set([3, 5]) } : { head: 0, announced: new Set() };

function restored(key: string, value: unknown, clinic = 'a.b') {
  const entry = logEntryAt(
    cutOf,
    `${tokenOf(clinic)}.${key}`,
    Buffer.from(JSON.stringify({ format: 1, value })),
  );
  return entry && JSON.parse(Buffer.from(entry).toString());
}

test('a batch past the ledger is left out, and one whose news is in the backup is queued again', () => {
  const queued = [3, 4, 5, 6].map(
    (position) => restored(`batch.${position}`, { isQueued: true })?.value.isQueued,
  );
  expect(queued).toEqual([false, true, false, undefined]);
  expect(restored('batch.1', { isQueued: true }, 'newer')).toBeUndefined();
});

test.each(['newest', `month.${tokenOf('2027-03')}`])(
  'the index %s lists no commit past the ledger',
  (key) => {
    expect(
      restored(key, [
        [6, 4],
        [5, 3],
      ]),
    ).toEqual({ format: 1, value: [[5, 3]] });
  },
);

test('what was sent stays sent', () => {
  expect(restored('notice.msg_1', { state: 'SENT' }).value).toEqual({ state: 'SENT' });
});
