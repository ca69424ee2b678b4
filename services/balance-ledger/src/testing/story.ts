import { SLOTS, versionsAround } from '@turnario/clinic';
import { balancesOf, carryInto } from '../book/balances.ts';
import { evolve, newBook, pageOf } from '../book/book.ts';
import { adjust, closeMonth } from '../decide/accounts.ts';
import { decide } from '../decide/decisions.ts';
import { decideResult } from '../decide/results.ts';
import type {} from '../decide/situation.ts';
import { at, caseFor, COORDINATOR, MARCH, monthCaseOf, roster } from './cases.ts';

/** One clinic's ledger with no store: each decision is folded into the book, and kept in `steps`. */
export class Story {
  book = newBook('tiny');
  steps = [];
  now = at('2027-02-20T09:00');
  settings = {};
  eventPosition = 1;
  private plans = 0;

  constructor(public fields = {}) {}

  /** An event changes the clinic. */
  change(fields) {
    this.fields = { ...this.fields, ...fields };
    this.eventPosition++;
    return this;
  }

  at(dateAndTime) {
    this.now = at(dateAndTime);
    return this;
  }

  heads(month = MARCH) {
    return pageOf(this.book, month).heads;
  }

  situation(month = MARCH) {
    const judged = this.steps.filter(({ commit }) => commit.month === month).flatMap((step) => step.judged);
    const head = (slot) => judged.findLast(({ number }) => number === this.heads(month)[slot]?.number);
    return {
      book: this.book,
      month,
      now: this.now,
      ...Object.fromEntries(SLOTS.map((slot) => [slot, head(slot)])),
    };
  }

  assemble(month = MARCH) {
    const basis = {
      eventPosition: this.eventPosition,
      ...versionsAround(month, (each) => pageOf(this.book, each).heads),
    };
    return monthCaseOf(caseFor(month, this.fields), basis, this.now, this.settings);
  }

  result(kind, rows, options = {}) {
    const { month = MARCH, monthCase = this.assemble(month), status = 'FEASIBLE', freshness } = options;
    const planId = kind === 'PLAN' ? `plan-${++this.plans}` : undefined;
    return this.commit(
      decideResult(this.situation(month), {
        job: { id: 'job', kind, clinic: 'tiny', month, planId },
        monthCase,
        outcome: { status, assignments: Array.isArray(rows) ? rows : roster(rows, month) },
        freshness: { current: true, cancelled: false, keepBest: false, ...freshness },
      }),
    );
  }

  decide(action, slot, { month = MARCH, isFresh = true, ...fields } = {}) {
    const decision = {
      origin: this.origin(month),
      action,
      version: this.heads(month)[slot]?.number ?? 0,
      monthCase: this.assemble(month),
      edits: [],
      acceptGaps: false,
      ...fields,
    };
    return this.commit(decide(this.situation(month), decision, isFresh));
  }

  /** Plans and publishes. */
  published(rows, month = MARCH) {
    this.result('PLAN', rows, { month });
    this.decide('PUBLISH', 'draft', { month });
    return this;
  }

  adjust(month, fields) {
    const zero = { balanceMinutes: 0, nights: 0, weekends: 0 };
    const adjustment = {
      origin: this.origin(month),
      employee: 'anna',
      reason: 'Training',
      ...zero,
      ...fields,
    };
    return this.commit(adjust(this.situation(month), adjustment));
  }

  close(month = MARCH) {
    return this.commit(closeMonth(this.situation(month), this.origin(month)));
  }

  carried(employee, month, keepCounters = false) {
    return carryInto(this.book, month, keepCounters).find((each) => each.employee === employee);
  }

  balance(employee, month = MARCH) {
    return balancesOf(this.book, { employee, fromMonth: month, toMonth: month, keepCounters: false })[0];
  }

  private origin(month) {
    return { clinic: 'tiny', month, actor: COORDINATOR, key: '', request: '' };
  }

  private commit(decided) {
    if (!decided) return undefined;
    this.book = evolve(this.book, decided);
    this.steps.push(decided);
    return { ...decided.commit, entries: decided.entries };
  }
}

/** What `act` throws. */
export function refusalOf(act) {
  try {
    act();
  } catch (error) {
    return error;
  }
  throw new Error('It was not refused.');
}
