import { type Bus, type proto, shared } from '@turnario/platform';
import { LRUCache } from 'lru-cache';
import { changesByPerson } from './affected.ts';
import type { Story } from './batch.ts';

const CACHED_COMMITS = 64;
/** One commit's notices share a look-up, while a corrected or erased address still takes effect at once. */
const DIRECTORY_MS = 1000;

type Shared<Value> = LRUCache<string, Promise<Value>>;

const keyOf = ({ clinic, position }: proto.CommitKey): string => `${position} ${clinic}`;

/** What the notifier asks of the ledger and of intake. */
export class Sources {
  private readonly stories: Shared<Story> = new LRUCache({ max: CACHED_COMMITS });
  private readonly directories: Shared<proto.Directory> = new LRUCache({
    max: CACHED_COMMITS,
    ttl: DIRECTORY_MS,
    ttlAutopurge: true,
  });

  constructor(private readonly bus: Bus) {}

  story({ clinic, position }: proto.CommitKey): Promise<Story> {
    return shared(this.stories, keyOf({ clinic, position }), async () => {
      const ledger = this.bus.client('Ledger');
      const commit = await ledger.GetCommit({ clinic, position });
      const published: Story['published'] = [];
      for (const version of commit.versions.filter(({ state }) => state === 'PUBLISHED')) {
        const roster = await ledger.GetRoster({ clinic, month: commit.month, number: version.number });
        const people = changesByPerson(version, roster);
        if (people.size > 0) published.push({ version, people });
      }
      return { commit, published };
    });
  }

  directory(clinic: string): Promise<proto.Directory> {
    return this.bus.client('Intake').GetDirectory({ clinic });
  }

  /** Never older than the commit's batch, so it lacks none of its recipients unless they were removed. */
  directoryFor(notice: proto.Notice): Promise<proto.Directory> {
    return shared(this.directories, keyOf(notice), () => this.directory(notice.clinic));
  }
}
