import { versionsAround } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { pageOf } from '../book/book.ts';
import type { Situation } from './situation.ts';

/** Whether the rosters that a case was built on are still the month's and its neighbours'. */
export function isBuiltOnLatest(
  { book, month }: Situation,
  basis: proto.Basis | undefined,
  { draftsCount }: { draftsCount: boolean },
): boolean {
  const { version, earlierVersion, laterVersion } = versionsAround(month, (each) => pageOf(book, each).heads);
  if (basis?.earlierVersion !== earlierVersion || basis.laterVersion !== laterVersion) return false;
  const { published, held } = pageOf(book, month).heads;
  const least = draftsCount ? version : Math.max(published?.number ?? 0, held?.number ?? 0);
  return least <= basis.version && basis.version <= version;
}
