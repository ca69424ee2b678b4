import type { Bus, proto } from '@turnario/platform';
import type { Book } from '../book/book.ts';
import type { Store } from '../store/index.ts';
import { saveCheckpoint } from './checkpoints.ts';
import { type Index, indexId, type Journal, type StoredStep } from './journal.ts';
import { FORMAT, idOf } from './shelf.ts';

export const newsOf = ({ commit, job }: StoredStep): proto.LedgerNews => ({
  clinic: commit.clinic,
  month: commit.month,
  position: commit.position,
  job,
});

/**
 * All that comes after a commit. Each part can be done twice, and no commit is made until the one before it is
 * marked as followed up, so only a book's last commit can ever be unfinished.
 */
export class FollowUp {
  constructor(
    private readonly journal: Journal,
    private readonly store: Store,
    private readonly bus: Pick<Bus, 'publish'>,
  ) {}

  async ensure(book: Book): Promise<void> {
    if (book.position === 0) return;
    if (!(await this.journal.shelf.get('followed', idOf(book.clinic, book.position)))) await this.run(book);
  }

  /** For the book's last commit. */
  async run(book: Book): Promise<void> {
    const { shelf } = this.journal;
    const { clinic, position } = book;
    const id = idOf(clinic, position);
    const step = (await this.journal.steps(clinic, [position]))[0]!;
    const names: [Index, string | undefined][] = [
      ['key', step.key],
      ['job', step.job?.id],
      ['plan', step.commit.plan?.planId],
    ];
    await Promise.all([
      ...names.map(
        async ([index, name]) => name && shelf.insert('lookups', indexId(clinic, index, name), { position }),
      ),
      this.project(step),
      saveCheckpoint(shelf, book),
      this.bus.publish('ledgerNews', clinic, newsOf(step), { id }),
    ]);
    await shelf.insert('followed', id, {});
  }

  /** The copies that HR can query. */
  private async project({ commit, entries, judged }: StoredStep): Promise<void> {
    const { clinic, position } = commit;
    const common = { format: FORMAT, clinic, position, at: new Date(commit.at).toISOString() };
    const entryCopies = entries.map((entry, index) => ({
      ...entry,
      ...common,
      _id: idOf(clinic, `${position}.${index}`),
    }));
    const versionCopies = await Promise.all(
      commit.versions.map(async ({ month, number, state, cause, violations }) => ({
        ...common,
        _id: idOf(clinic, `${month}.${number}`),
        month,
        number,
        state: state.toLowerCase(),
        cause: cause.toLowerCase(),
        violationCount: violations.length,
        assignments: await this.journal.roster(judged.find((each) => each.number === number)!.roster),
      })),
    );
    if (entryCopies.length > 0) await this.store.project('entries', entryCopies);
    if (versionCopies.length > 0) await this.store.project('versions', versionCopies);
  }
}
