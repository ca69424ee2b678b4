import { nameTag, type Slot, SLOTS_FOR } from '@turnario/clinic';
import { type proto, Refused } from '@turnario/platform';
import { checkEdit, dateOf, daysOf, type Edit, InputError, isGap, LEDGER } from '@turnario/roster';
import { CommitBuilder } from './commit-builder.ts';
import { beyond } from './findings.ts';
import { Judge, languageOf, type Verdict } from './judge.ts';
import { deadlineOf, differences } from './shifts.ts';
import type { Decided, Situation } from './situation.ts';
import { isBuiltOnLatest } from './staleness.ts';

/** The commit that a coordinator's decision makes. `isFresh`: no event has touched the month since its case. */
export function decide(situation: Situation, decision: proto.Decision, isFresh: boolean): Decided {
  const { action, version, monthCase, origin } = decision;
  const { month } = situation;
  const say = LEDGER[languageOf(monthCase)];
  const next = new CommitBuilder(situation, origin?.actor);
  const { closed, lastVersion } = next.state.heads;
  if (closed) throw new Refused('closed', say.closed(month));
  const slot = SLOTS_FOR[action].find((each) => situation[each]?.number === version);
  if (!slot) {
    const exists = version >= 1 && version <= lastVersion;
    throw new Refused(exists ? 'conflict' : 'not-found', say.notCurrent(version, month));
  }
  if (action === 'DISCARD') {
    next.drop(slot);
    return next.done('discarded');
  }

  if (monthCase?.month !== month || monthCase.clinic !== situation.book.clinic)
    throw new Refused('invalid', 'The decision does not come with the case of its month.');
  if (!isFresh || !isBuiltOnLatest(situation, monthCase.basis, { draftsCount: true }))
    throw new Refused('stale', say.outdated);
  try {
    return (action === 'EDIT' ? edit : publish)(next, new Judge(situation, monthCase), slot, decision);
  } catch (error) {
    throw error instanceof InputError ? new Refused('invalid', error.message) : error;
  }
}

function edit(next: CommitBuilder, judge: Judge, slot: Slot, decision: proto.Decision): Decided {
  const { published, held, [slot]: current } = judge.situation;
  const edits = editsOf(judge, decision);
  const { firstFree } = judge.monthCase;
  const isRecord = slot === 'published';
  // The checker spares frozen days, so the days that are corrected count as free.
  const earliest = edits.map(({ date }) => date).sort()[0]!;
  const isPast = earliest < firstFree && daysOf(judge.instance.horizon).map(dateOf).includes(earliest);
  const instance = judge.against(published?.assignments, isRecord && isPast ? earliest : firstFree);
  const edited = checkEdit(instance, judge.placeable(current!.assignments), edits, judge.language);
  const verdict = judge.verdictOn(edited.assignments, isRecord);
  refuseViolations(judge, verdict, edited.violations, decision);

  // An edit is no repair: whatever the head had yet to be judged on, it still has.
  let { judgedOn } = next.state.heads[slot]!;
  // It does outdate a held repair, so the month is to be repaired afresh.
  const outdatesHeld = isRecord && held && differences(current!.assignments, verdict.assignments).length > 0;
  if (outdatesHeld) judgedOn = judgedOn && { ...judgedOn, eventPosition: 0 };
  next.place(slot, judge, verdict, { cause: 'EDIT', comparedWith: current, judgedOn });
  if (isRecord && next.versions.length > 0) next.drop('held');
  return next.done('edited');
}

function editsOf({ instance, language }: Judge, { edits }: proto.Decision): Edit[] {
  const say = LEDGER[language];
  if (edits.length === 0) throw new Refused('invalid', say.noEdits);
  return edits.map(({ employee, date, shift, ward }) => {
    if (shift === undefined && ward !== undefined) throw new Refused('invalid', say.wardWithoutShift);
    const home = instance.employee(employee)?.ward.id ?? '';
    return { employee, date, after: shift === undefined ? null : { shift, ward: ward ?? home } };
  });
}

function publish(next: CommitBuilder, judge: Judge, slot: Slot, decision: proto.Decision): Decided {
  const { published, now, [slot]: current } = judge.situation;
  const say = LEDGER[judge.language];
  const verdict = judge.verdictOn(current!.assignments, true);
  const late = (published ? differences(published.assignments, verdict.assignments) : [])
    .filter((change) => deadlineOf(judge.instance, change) <= now)
    .map(({ employee, date }) => ({
      rule: 'frozen',
      employee,
      date,
      message: say.started(nameTag(employee), date),
    }));
  if (late.length > 0) throw new Refused('conflict', say.changesStarted, late);
  refuseViolations(judge, verdict, beyond(verdict.report.violations, current!.violations), decision);

  next.place('published', judge, verdict, {
    cause: slot === 'draft' ? 'PUBLICATION' : 'APPROVAL',
    comparedWith: published,
    judgedOn: next.state.heads[slot]!.judgedOn,
    isNew: true,
  });
  next.drop(slot, 'held');
  return next.done(slot === 'draft' ? 'published' : 'approved');
}

function refuseViolations(
  { language }: Judge,
  { report }: Verdict,
  violations: proto.Finding[],
  { acceptGaps }: proto.Decision,
): void {
  const changeOf = (id: string): number =>
    report.people.find(({ employee }) => employee === id)!.changeMinutes;
  const others = violations.filter((violation) => !isGap(violation, changeOf));
  const refused = acceptGaps ? others : violations;
  if (refused.length === 0) return;
  const say = LEDGER[language];
  throw new Refused('violations', others.length === 0 ? say.leavesGaps : say.breaksRules, refused);
}
