import type { Slot } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { type MonthState, pageOf } from '../book/book.ts';
import { entriesFor } from './entries.ts';
import { areSame } from './findings.ts';
import type { Judge, Verdict } from './judge.ts';
import { differences } from './shifts.ts';
import type { Decided, Judged, Situation } from './situation.ts';

const STATES = { published: 'PUBLISHED', draft: 'DRAFT', held: 'HELD' } as const;

export interface Placing {
  cause: proto.Version['cause'];
  /** The version whose differences are listed. */
  comparedWith: Judged | undefined;
  explanation?: proto.Explanation;
  /** The case's basis, unless given. */
  judgedOn?: proto.Basis;
  /** Makes a version even if the head already says the same. */
  isNew?: boolean;
}

/** A commit in the making. */
export class CommitBuilder {
  readonly state: MonthState;
  readonly versions: proto.Version[] = [];
  readonly alerts: proto.Alert[] = [];
  readonly entries: proto.Entry[] = [];
  private readonly judged: Judged[] = [];

  constructor(
    private readonly situation: Situation,
    private readonly actor: proto.Actor = { role: 'system', tokenId: '' },
  ) {
    const { heads, plannedOn, alerted } = pageOf(situation.book, situation.month);
    this.state = { heads: { ...heads }, plannedOn, alerted };
  }

  /** Makes a roster the month's published, draft or held one: as a new version, unless it is that already. */
  place(slot: Slot, judge: Judge, verdict: Verdict, placing: Placing): Judged {
    const { book, month, now, [slot]: current } = this.situation;
    const { heads } = this.state;
    const { basis, firstFree, json } = judge.monthCase;
    const { assignments, retired, report } = verdict;
    const { violations, objective } = report;
    const { cause, comparedWith, explanation, judgedOn = basis, isNew } = placing;
    const stands =
      !isNew &&
      current !== undefined &&
      differences(current.assignments, assignments).length === 0 &&
      areSame(violations, current.violations, firstFree);
    const number = stands ? current.number : ++heads.lastVersion;
    if (!stands)
      this.versions.push({
        clinic: book.clinic,
        month,
        number,
        state: STATES[slot],
        cause,
        at: now,
        actor: this.actor,
        basis,
        objective,
        violations,
        explanation,
        comparedWith: comparedWith?.number ?? 0,
        changes: comparedWith ? judge.changes(comparedWith, assignments) : [],
      });
    heads[slot] = { number, judgedOn, violationCount: violations.length };
    if (slot === 'published') this.entries.push(...entriesFor(judge, verdict, number));
    const judged = { number, assignments, caseJson: json, violations, retired };
    this.judged.push(judged);
    return judged;
  }

  drop(...slots: Slot[]): void {
    for (const slot of slots) delete this.state.heads[slot];
  }

  done(what: string, plan?: proto.PlanOutcome): Decided {
    const { book, month, now } = this.situation;
    const { actor, versions, alerts, state, entries, judged } = this;
    const { clinic, position } = book;
    const commit = { clinic, month, position: position + 1, at: now, actor, what, versions, alerts, plan };
    return { commit, state, entries, judged };
  }
}
