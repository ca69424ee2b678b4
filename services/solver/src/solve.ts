import { type SolveOptions, solveInstance, type Workshop } from '@turnario/engine';
import type { proto } from '@turnario/platform';
import { InputError, parseCase, resolveCase, type Roster, withPrevious } from '@turnario/roster';
import { failure, languageOf } from './failure.ts';
import type { Task } from './protocol.ts';

/** Solves a job's input. A case that is not valid gives a failure that says why. */
export async function solveTask(
  { input, isRepair }: Task,
  workshop: Workshop,
  options: Pick<SolveOptions, 'threads' | 'onProgress'> & { signal: AbortSignal },
): Promise<proto.Outcome> {
  const { monthCase, pinnedJson, from, previous, hint, relax, seconds, seed } = input;
  const language = languageOf(input);
  // Given a time, the engine follows a repair with CP-SAT, which takes far longer than the repair.
  const late = new AbortController();
  const timer = isRepair ? setTimeout(() => late.abort(), seconds * 1000) : undefined;
  try {
    const whole = resolveCase(parseCase(JSON.parse(pinnedJson ?? monthCase?.json ?? 'null'), language));
    const instance = from === undefined ? whole : withPrevious(whole, previous, from, language);
    const settings: SolveOptions = {
      ...options,
      ...(isRepair ? { repair: true } : { time: seconds }),
      signal: AbortSignal.any([options.signal, late.signal]),
      hint: hint.length > 0 ? hint : undefined,
      relax,
      seed,
      language,
    };
    return outcomeOf(await solveInstance(instance, settings, workshop));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return failure(input, (say) => say.invalidCase(error.message));
  } finally {
    clearTimeout(timer);
  }
}

function outcomeOf(roster: Roster): proto.Outcome {
  const { status, assignments, explanation: text, conflicts = [], blockers = [], fixes = [] } = roster;
  const blocking = blockers.map(({ rule, message, count }) => ({ rule, message, amount: count }));
  return {
    status: status.toUpperCase() as Uppercase<Roster['status']>,
    assignments,
    explanation: text === undefined ? undefined : { text, conflicts: [...conflicts, ...blocking], fixes },
  };
}
