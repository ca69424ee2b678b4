import { useCallback, useContext, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { StreamContext, useLanguage } from './context.ts';
import type { News } from './stream.ts';

export interface Resource<Data> {
  /** It stays through a reload, even a failed one, and goes when the inputs change. */
  data?: Data;
  error?: Error;
  /** Resolves once what is shown is at least as new as the call. */
  reload: () => Promise<void>;
}

/** Calls the latest `listener` with each event of the clinic's stream. */
export function useNews(listener: (news: News) => void): void {
  const stream = useContext(StreamContext);
  const latest = useRef(listener);
  latest.current = listener;
  useLayoutEffect(() => stream?.listen((news) => latest.current(news)), [stream]);
}

/** What was missed before the stream opened can wait until the page has been drawn once. */
const CATCH_UP_MS = 1000;

const isChange = ({ type }: News): boolean => type === 'clinic' || type === 'ledger';

/** Loads now, and again when `inputs` or the language change, on a reconnection, and on the news that `isStale` picks. */
export function useResource<Data>(
  load: () => Promise<Data>,
  inputs: readonly unknown[],
  isStale: (news: News) => boolean = isChange,
): Resource<Data> {
  const latest = useRef(load);
  latest.current = load;
  const [, redraw] = useState({});
  const state = useMemo<Partial<Resource<Data>> & { running?: Promise<void>; next?: Promise<void> }>(
    () => ({}),
    inputs,
  );
  const current = useRef(state);
  current.current = state;
  // Once it has left the page, nothing reloads it.
  useEffect(() => () => void (current.current = {}), []);

  // One request at a time, and one more for all the news that came meanwhile.
  const reload = useCallback((): Promise<void> => {
    if (current.current !== state) return Promise.resolve();
    if (state.running)
      return (state.next ??= state.running.then(() => {
        state.next = undefined;
        return reload();
      }));
    return (state.running = latest
      .current()
      .then(
        (data) => ({ data, error: undefined }),
        (error: Error) => ({ error }),
      )
      .then((outcome) => {
        Object.assign(state, outcome, { running: undefined });
        redraw({});
      }));
  }, [state]);

  useLayoutEffect(() => void reload(), [reload, useLanguage()]);
  useNews((news) => {
    if (news.type === 'ready') setTimeout(() => void reload(), CATCH_UP_MS);
    else if (news.type !== 'lost' && isStale(news)) void reload();
  });
  return { data: state.data, error: state.error, reload };
}

export interface Action {
  /** Resolves with whether the work succeeded. It ignores a call made while busy. */
  run: (work: () => Promise<unknown>) => Promise<boolean>;
  busy: boolean;
  error?: Error;
  clear: () => void;
}

/** The state of something that the user sets off. */
export function useAction(): Action {
  const [state, setState] = useState<{ busy: boolean; error?: Error }>({ busy: false });
  const isBusy = useRef(false);
  const run: Action['run'] = async (work) => {
    if (isBusy.current) return false;
    isBusy.current = true;
    setState({ busy: true });
    try {
      await work();
      setState({ busy: false });
      return true;
    } catch (error) {
      setState({ busy: false, error: error as Error });
      return false;
    } finally {
      isBusy.current = false;
    }
  };
  return { ...state, run, clear: () => setState({ busy: isBusy.current }) };
}

export function useTitle(title: string): void {
  useEffect(() => void (document.title = `${title} · Turnario`), [title]);
}
