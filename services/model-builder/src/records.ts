import { addMonths, type Month } from '@turnario/clinic';
import type { Methods, proto } from '@turnario/platform';
import type { Assignment, Case } from '@turnario/roster';
import { basisOf, type Situation } from './months.ts';

/** A version's shifts, and the case that they were last judged on. */
export interface StoredRoster {
  assignments: Assignment[];
  source: Case;
}

/** What the ledger holds that bears on one month. */
export interface Records {
  published?: StoredRoster;
  draft?: StoredRoster;
  earlier?: StoredRoster;
  later?: StoredRoster;
  /** The unbroken run of months just before it that are only drafts, the oldest first. */
  draftsBefore: StoredRoster[];
  carried: proto.Carried[];
}

const MAX_DRAFTS_BEFORE = 12;

export async function recordsOf(
  ledger: Methods<'Ledger'>,
  situation: Situation,
  month: Month,
): Promise<Records> {
  const { clinic, months } = situation;
  const read = async (month: Month, number: number): Promise<StoredRoster> => {
    const { assignments, caseJson } = await ledger.GetRoster({ clinic: clinic.id, month, number });
    return { assignments, source: JSON.parse(caseJson) as Case };
  };
  const readIfAny = (month: Month, number = 0): Promise<StoredRoster> | undefined =>
    number > 0 ? read(month, number) : undefined;

  const drafts: Promise<StoredRoster>[] = [];
  while (drafts.length < MAX_DRAFTS_BEFORE) {
    const heads = months.get(addMonths(month, -1 - drafts.length));
    if (!heads?.draft || heads.published) break;
    drafts.unshift(read(heads.month, heads.draft.number));
  }
  const { earlierVersion, laterVersion } = basisOf(situation, month);
  const [published, draft, earlier, later, draftsBefore, carry] = await Promise.all([
    readIfAny(month, months.get(month)?.published?.number),
    readIfAny(month, months.get(month)?.draft?.number),
    drafts.at(-1) ?? readIfAny(addMonths(month, -1), earlierVersion),
    readIfAny(addMonths(month, 1), laterVersion),
    Promise.all(drafts),
    ledger.GetCarry({ clinic: clinic.id, month, keepCounters: clinic.settings.keepCounters }),
  ]);
  return { published, draft, earlier, later, draftsBefore, carried: carry.people };
}
