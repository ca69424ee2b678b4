import type { backup as ledger } from '@turnario/balance-ledger';
import {
  type Bucket,
  BUCKETS,
  OBJECT_STORES,
  type ObjectStoreName,
  STREAMS,
  TOPICS,
} from '@turnario/platform';
import type { BackupTally } from '@turnario/roster';

/** What a backup is a list of. `data` is in base64. */
export type Item =
  | ({ kind: 'commit' } & ledger.Saved)
  | { kind: 'event'; position: number; subject: string; data: string }
  /** The position of the events' stream, which is past its last event if that was deleted. */
  | { kind: 'last-position'; position: number }
  | { kind: 'message'; stream: string; subject: string; data: string }
  /** With no `data`, the key was deleted. */
  | { kind: 'entry'; bucket: Bucket; key: string; data?: string }
  | { kind: 'object'; store: ObjectStoreName; name: string; data: string };

/** Jobs and caches are made again from the events and the ledger, and the ledger saves itself. All else is copied. */
const NOT_COPIED: string[] = [
  TOPICS.repairJobs.stream,
  TOPICS.results.stream,
  ...(['builder-jobs', 'ledger-documents', 'ledger-rosters'] satisfies Bucket[]),
  ...(['payloads', 'calls', 'intake-snapshots', 'builder-snapshots'] satisfies ObjectStoreName[]),
];

const copiedOf = <Name extends string>(declared: Record<Name, unknown>): Name[] =>
  (Object.keys(declared) as Name[]).filter((name) => !NOT_COPIED.includes(name));

export const COPIED = {
  streams: copiedOf(STREAMS).filter((stream) => stream !== TOPICS.clinicEvents.stream),
  buckets: copiedOf(BUCKETS),
  objectStores: copiedOf(OBJECT_STORES),
};

/** Whether this release has a place for it. */
export function isKnown(item: Item): boolean {
  if (item.kind === 'message') return COPIED.streams.includes(item.stream);
  if (item.kind === 'entry') return COPIED.buckets.includes(item.bucket);
  if (item.kind === 'object') return COPIED.objectStores.includes(item.store);
  return ['commit', 'event', 'last-position'].includes(item.kind);
}

export class Tally implements BackupTally {
  events = 0;
  commits = 0;
  private readonly subjects = new Set<string>();

  get clinics(): number {
    return this.subjects.size;
  }

  count(item: Item): void {
    if (item.kind === 'commit') this.commits++;
    if (item.kind !== 'event') return;
    this.events++;
    this.subjects.add(item.subject);
  }
}
