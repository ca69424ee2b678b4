import { type SolveOptions, solveInstance, type Workshop } from '@turnario/engine';
import type { proto } from '@turnario/platform';
import {
  InputError,
  type Instance,
  parseCase,
  type Reasons,
  resolveCase,
  type Roster,
  withPrevious,
} from '@turnario/roster';
import { failure, languageOf } from './failure.ts';
import type { Task } from './protocol.ts';

/** A plan that found nothing with less than this share of one core has not had its time. */
const STARVED_SHARE = 0.5;
const SECOND_CHANCE_SECONDS = 10;

export interface TaskOptions extends Pick<SolveOptions, 'threads' | 'onProgress'> {
  signal: AbortSignal;
  /** Called as each search begins, with the longest that it should take. */
  onSearch: (seconds: number) => void;
}

/** Solves a job's input. A case that is not valid gives a failure that says why. */
export async function solveTask(
  { input, isRepair }: Task,
  workshop: Workshop,
  { onSearch, ...options }: TaskOptions,
): Promise<proto.Outcome> {
  const { hint, relax, seconds, seed } = input;
  const instance = instanceOf(input);
  if (instance instanceof InputError) return failure(input, (say) => say.invalidCase(instance.message));
  const settings = {
    ...options,
    repair: isRepair,
    relax,
    seed,
    language: languageOf(input),
    translate: true,
    hint: hint.length > 0 ? hint : undefined,
  };

  /** A search that stops by itself, or else is stopped: late, or with a legal roster once it `hasHadEnough`. */
  const untimed = async (atMost: number, hasHadEnough = (): boolean => false): Promise<Roster> => {
    onSearch(atMost);
    const late = new AbortController();
    const timer = setTimeout(() => late.abort(), atMost * 1000);
    const signal = AbortSignal.any([options.signal, late.signal]);
    const onProgress: TaskOptions['onProgress'] = (progress) => {
      options.onProgress?.(progress);
      if (progress.legal && hasHadEnough()) late.abort();
    };
    return solveInstance(instance, { ...settings, signal, onProgress }, workshop).finally(() =>
      clearTimeout(timer),
    );
  };
  // Given a time, the engine follows a repair with CP-SAT, which takes far longer than the repair.
  if (isRepair) return outcomeOf(await untimed(seconds));

  onSearch(seconds);
  const [began, usage] = [performance.now(), process.cpuUsage()];
  const roster = await solveInstance(instance, { ...settings, time: seconds }, workshop);
  // Plans run at a low priority, so on a busy machine their time can pass with hardly a move made.
  const usedMs = (): number => {
    const { user, system } = process.cpuUsage(usage);
    return (user + system) / 1000;
  };
  const wasStarved = usedMs() < STARVED_SHARE * (performance.now() - began);
  const triesAgain = roster.status === 'unknown' && wasStarved && !options.signal.aborted;
  if (!triesAgain) return outcomeOf(roster);
  // Other clinics' plans are waiting, so it gets what it was owed and no more.
  return outcomeOf(await untimed(SECOND_CHANCE_SECONDS, () => usedMs() >= seconds * 1000));
}

function instanceOf(input: proto.JobInput): Instance | InputError {
  const { monthCase, pinnedJson, from, previous } = input;
  const language = languageOf(input);
  try {
    const whole = resolveCase(parseCase(JSON.parse(pinnedJson ?? monthCase?.json ?? 'null'), language));
    return from === undefined ? whole : withPrevious(whole, previous, from, language);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function wordsOf(reasons: Reasons): Omit<proto.Translation, 'language'> {
  const { explanation: text = '', conflicts = [], blockers = [], fixes = [] } = reasons;
  const blocking = blockers.map(({ rule, message, count }) => ({ rule, message, amount: count }));
  return { text, conflicts: [...conflicts, ...blocking], fixes };
}

function outcomeOf(roster: Roster): proto.Outcome {
  const { status, assignments, explanation, translations = [] } = roster;
  const all = translations.map((each) => ({ language: each.language, ...wordsOf(each) }));
  return {
    status: status.toUpperCase() as Uppercase<Roster['status']>,
    assignments,
    explanation: explanation === undefined ? undefined : { ...wordsOf(roster), translations: { all } },
  };
}
