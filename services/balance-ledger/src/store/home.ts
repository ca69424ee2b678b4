import { randomUUID } from 'node:crypto';
import { type Bus, isRace, SettingsError } from '@turnario/platform';
import { refuseOutage } from './embedded.ts';
import { type Backend, FORMAT } from './store.ts';

/** Where an install's ledger is, as noted on the bus. The ledger holds the same id, and so does a restored copy. */
interface Home {
  format: number;
  kind: Backend['kind'];
  ledger: string;
}

const HOME_KEY = 'home';
const IDENTITY = ['identity', 'ledger'] as const;

export async function ledgerIdIn(backend: Backend): Promise<string | undefined> {
  const json = (await backend.get(...IDENTITY))?.json;
  return json && (JSON.parse(json) as { id: string }).id;
}

export const nameLedger = (backend: Backend, id: string): Promise<boolean> =>
  backend.insert(...IDENTITY, { format: FORMAT, json: JSON.stringify({ id }) });

/** Removes the ledger if it has this id, and never another. */
export async function dropLedger(backend: Backend, id: string): Promise<void> {
  if ((await ledgerIdIn(backend)) === id) await backend.drop(IDENTITY[0]);
}

function objection(home: Home, kind: Backend['kind'], ledger: string | undefined): string | undefined {
  if (kind === 'embedded' && home.kind === 'mongodb')
    return "not set, but this install's ledger is in MongoDB. Set it again.";
  if (ledger === home.ledger) return undefined;
  const found = `the database holds ${ledger ? 'another' : 'no'} ledger`;
  return home.kind === 'embedded'
    ? `${found}, and this install's is in the embedded store. Unset it, or copy the ledger there first.`
    : `${found}, and this install's is in another database. Name that one, or copy the ledger there first.`;
}

/**
 * Throws a `SettingsError` unless the backend holds this install's ledger, or the install has none yet. Returns
 * whether the two are now bound to each other, which happens at the first write.
 */
export async function checkHome(bus: Bus, backend: Backend, isWriting: boolean): Promise<boolean> {
  const bucket = await bus.stores.bucket('ledger-documents').catch(refuseOutage);
  for (;;) {
    const entry = await bucket.get(HOME_KEY).catch(refuseOutage);
    const home = entry?.json<Home>();
    const ledger = await ledgerIdIn(backend);
    const reason = home && objection(home, backend.kind, ledger);
    if (reason) throw new SettingsError(`MONGODB_URL: ${reason}`);
    if (home?.kind === backend.kind) return true;
    if (ledger) {
      const moved: Home = { format: FORMAT, kind: backend.kind, ledger };
      await bucket
        .put(HOME_KEY, JSON.stringify(moved), { previousSeq: entry?.revision ?? 0 })
        .catch((error: unknown) => isRace(error) || refuseOutage(error));
    } else if (isWriting) await nameLedger(backend, randomUUID());
    else return false;
  }
}
