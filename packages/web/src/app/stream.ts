import type { StreamEvent } from '@turnario/intake/shapes';
import { type Api, sleep } from './api.ts';

/** `lost` is the page's own: news may be missed until the next `ready`. */
export type News = StreamEvent | { type: 'lost' };

const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 15_000;

/** A clinic's server-sent events. `EventSource` cannot send a bearer token, so they are fetched. */
export class Stream {
  private readonly listeners = new Set<(news: News) => void>();

  /** Returns how to stop. */
  listen(listener: (news: News) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Only while the tab shows: a browser has six connections to a server for all its tabs. */
  follow(clinic: Api): () => void {
    let following: AbortController | undefined;
    const adapt = (): void => {
      following?.abort();
      following = new AbortController();
      if (!document.hidden) void this.keepReading(clinic, following.signal);
    };
    adapt();
    document.addEventListener('visibilitychange', adapt);
    return () => {
      document.removeEventListener('visibilitychange', adapt);
      following?.abort();
    };
  }

  private tell(news: News): void {
    for (const listener of [...this.listeners]) listener(news);
  }

  private async keepReading(clinic: Api, signal: AbortSignal): Promise<void> {
    for (let wait = FIRST_WAIT_MS; !signal.aborted; wait = Math.min(wait * 2, LONGEST_WAIT_MS)) {
      try {
        const response = await clinic.send('GET', '/stream', undefined, { signal });
        wait = FIRST_WAIT_MS;
        await this.read(response);
      } catch {
        // However it ended, the cure is to connect again.
      }
      if (!signal.aborted) this.tell({ type: 'lost' });
      await sleep(wait);
    }
  }

  private async read({ body }: Response): Promise<void> {
    const reader = body!.pipeThrough(new TextDecoderStream()).getReader();
    let rest = '';
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const blocks = (rest + chunk.value).split('\n\n');
      rest = blocks.pop()!;
      for (const block of blocks) {
        const [, type, data] = /^event: (.+)\ndata: (.+)$/m.exec(block) ?? [];
        if (data) this.tell({ ...JSON.parse(data), type } as StreamEvent);
      }
    }
  }
}
