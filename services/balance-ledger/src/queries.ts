import { type Methods, Refused } from '@turnario/platform';
import { balancesOf, carryInto } from './book/balances.ts';
import { pageOf, pagesInOrder } from './book/book.ts';
import type { Journal } from './journal/journal.ts';
import { validMonth } from './writer.ts';

const DEFAULT_COMMITS = 50;
const MAX_COMMITS = 500;
const MAX_ENTRY_MONTHS = 36;

type Queries = Omit<Methods<'Ledger'>, 'Decide' | 'Adjust' | 'CloseMonth'>;

/** The calls that only read. */
export const queriesOf = (journal: Journal): Queries => ({
  async ListMonths({ clinic }) {
    return { months: pagesInOrder(await journal.load(clinic)).map(({ heads }) => heads) };
  },

  async ListVersions({ clinic, month }) {
    const { versions } = pageOf(await journal.load(clinic), month);
    const steps = await journal.steps(clinic, [...new Set(versions.map(({ madeAt }) => madeAt))]);
    return { versions: steps.flatMap(({ commit }) => commit.versions).reverse() };
  },

  async GetRoster({ clinic, month, number }) {
    const book = await journal.load(clinic);
    const known = pageOf(book, validMonth(month)).versions[number - 1];
    if (!known) throw new Refused('not-found', `${month} has no version ${number}.`);
    const [[step], { assignments, caseJson }] = await Promise.all([
      journal.steps(clinic, [known.madeAt]),
      journal.judged(book, month, number),
    ]);
    return { version: step!.commit.versions.find((each) => each.number === number), assignments, caseJson };
  },

  async GetPlanOutcome({ clinic, planId }) {
    const { position } = await journal.load(clinic);
    const step = (await journal.find(clinic, 'plan', planId)) ?? (await journal.step(clinic, position));
    const plan = step?.commit.plan;
    if (!plan || plan.planId !== planId) throw new Refused('not-found', 'No such plan has ended.');
    return plan;
  },

  async GetCarry({ clinic, month, keepCounters }) {
    return { people: carryInto(await journal.load(clinic), validMonth(month), keepCounters) };
  },

  async ListEntries({ clinic, employee, fromMonth, toMonth }) {
    const isWanted = (month: string): boolean => month >= (fromMonth ?? month) && month <= (toMonth ?? month);
    const pages = pagesInOrder(await journal.load(clinic)).filter(
      ({ heads, entriesAt }) => entriesAt.length > 0 && isWanted(heads.month),
    );
    if (pages.length > MAX_ENTRY_MONTHS)
      throw new Refused('invalid', `Ask for the entries of at most ${MAX_ENTRY_MONTHS} months at a time.`);
    const positions = [...new Set(pages.flatMap(({ entriesAt }) => entriesAt))].sort((a, b) => a - b);
    const entries = (await journal.steps(clinic, positions)).flatMap((step) =>
      step.entries.filter(
        (entry) => isWanted(entry.month) && entry.employee === (employee ?? entry.employee),
      ),
    );
    return { entries };
  },

  async ListBalances(query) {
    return { balances: balancesOf(await journal.load(query.clinic), query) };
  },

  async ListCommits({ clinic, month, before, limit }) {
    const book = await journal.load(clinic);
    const count = Math.min(limit > 0 ? limit : DEFAULT_COMMITS, MAX_COMMITS);
    const last = before > 0 ? Math.min(before - 1, book.position) : book.position;
    const positions =
      month === undefined
        ? Array.from({ length: Math.min(count, last) }, (_, index) => last - index)
        : pageOf(book, month)
            .commits.filter((position) => position <= last)
            .slice(-count)
            .reverse();
    return { commits: (await journal.steps(clinic, positions)).map(({ commit }) => commit) };
  },

  async GetCommit({ clinic, position }) {
    const step = position > 0 ? await journal.step(clinic, position) : undefined;
    if (!step) throw new Refused('not-found', `There is no commit ${position}.`);
    return step.commit;
  },
});
