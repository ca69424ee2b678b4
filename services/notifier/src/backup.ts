import { textOfToken } from '@turnario/platform';

/** The notifier's part in a backup, which reads the delivery log after the ledger and so may find it ahead. */

export interface LedgerCut {
  /** The position of the clinic's last commit in the backup. */
  head: number;
  /** The commits that the restore will announce again. */
  announced: ReadonlySet<number>;
}

/** An entry of the log as it may be restored, or nothing if it tells only of a commit that the backup lacks. */
export function logEntryAt(
  cutOf: (clinic: string) => LedgerCut,
  key: string,
  entry: Uint8Array,
): Uint8Array | undefined {
  const [token, kind, position] = key.split('.');
  const { head, announced } = cutOf(textOfToken(token!));
  const changed = <Value>(change: (value: Value) => Value): Uint8Array => {
    const stored = JSON.parse(Buffer.from(entry).toString()) as { value: Value };
    return Buffer.from(JSON.stringify({ ...stored, value: change(stored.value) }));
  };
  if (kind === 'newest' || kind === 'month')
    return changed<[number][]>((listed) => listed.filter(([at]) => at <= head));
  if (kind !== 'batch') return entry;
  // It would pass for the batch of another commit, made at that position after the restore.
  if (Number(position) > head) return undefined;
  // Its notices may have been queued after the queue was read. Those that were sent are not sent again.
  return announced.has(Number(position))
    ? changed<object>((batch) => ({ ...batch, isQueued: false }))
    : entry;
}
