import { setTimeout as sleep } from 'node:timers/promises';
import { type Month, SLOTS_FOR } from '@turnario/clinic';
import { type proto, Refused } from '@turnario/platform';
import { type Language, LANGUAGES, LEDGER, ROSTER_REQUESTS } from '@turnario/roster';
import { HttpProblem } from '../http/problem.ts';
import { actorOf, type Request } from '../http/route.ts';
import { assemble } from './current.ts';
import type { State } from './ledger-schemas.ts';
import { wordOf } from './ledger-views.ts';
import { type Asked, closedMonth, headsOf, monthProblem } from './months.ts';

export type Action = Exclude<proto.Decision['action'], 'ACTION_UNSPECIFIED'>;
export type Choice = Pick<proto.Decision, 'version' | 'edits' | 'acceptGaps'> & { action: Action };

const ATTEMPTS = 5;
const BACKOFF_MS = 25;

export const originOf = ({ clinic, caller, idempotency }: Request, month: Month): proto.Origin => ({
  clinic: clinic.id,
  month,
  actor: actorOf(caller),
  ...idempotency,
});

/** Which head a version is. If it is none that the action applies to, the refusal names the one that is. */
export async function headOf(
  asked: Asked,
  heads: proto.MonthHeads,
  action: Action,
  version: number,
): Promise<State> {
  const { month } = heads;
  const state = SLOTS_FOR[action].find((each) => heads[each]?.number === version);
  if (state) return state;
  const { versions } = await asked.services.ledger.ListVersions({ clinic: asked.clinic.id, month });
  const seen = versions.find(({ number }) => number === version);
  // What took its place: the head of its own kind, else another that the action applies to, else the published one.
  const ownKind = SLOTS_FOR[action].filter((each) => seen && each === wordOf(seen.state));
  const current = [...ownKind, ...SLOTS_FOR[action], 'published' as const]
    .map((each) => heads[each]?.number)
    .find(Boolean);
  if (current === undefined || current === version)
    throw monthProblem(
      asked,
      'conflict',
      month,
      (say) => say.noRoster[action === 'EDIT' ? 'any' : SLOTS_FOR[action][0]!],
    );
  const link = `</v1/clinics/${encodeURIComponent(asked.clinic.id)}/rosters/${month}/versions/${current}>`;
  throw new HttpProblem(
    'stale',
    () => ROSTER_REQUESTS[asked.language].staleVersion(version, current),
    {
      link: `${link}; rel="latest-version"`,
    },
    { currentVersion: current },
  );
}

/** The ledger speaks the clinic's language. Its fixed sentences can be said again in the caller's. */
function translated(message: string, language: Language): string {
  const phrases = LANGUAGES.flatMap((each) => Object.entries(LEDGER[each]));
  const key = phrases.find(([, phrase]) => phrase === message)?.[0];
  return key ? (LEDGER[language][key as keyof typeof LEDGER.en] as string) : message;
}

/** Throws the ledger's refusal in the caller's language, where that is possible. */
export function retell(asked: Asked, month: Month, error: unknown): never {
  if (!(error instanceof Refused)) throw error;
  if (error.code === 'closed') throw closedMonth(asked, month);
  if (error.code === 'key-reused') throw new HttpProblem('key-reused', (say) => say.keyReused);
  throw new Refused(error.code, translated(error.message, asked.language), error.findings);
}

/** The ledger is asked before anything is checked here, since only it knows a retry of what it has already done. */
export async function decide(request: Request, month: Month, choice: Choice): Promise<proto.Commit> {
  const origin = originOf(request, month);
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    try {
      return await request.services.ledger.Decide({
        ...choice,
        origin,
        monthCase: await assemble(request, month),
      });
    } catch (error) {
      if (!(error instanceof Refused && ['stale', 'conflict', 'not-found'].includes(error.code)))
        retell(request, month, error);
      await headOf(request, await headsOf(request, month), choice.action, choice.version);
      if (error.code !== 'stale') retell(request, month, error);
      // The version stands, so only the case had moved on.
      await sleep(Math.random() * BACKOFF_MS * attempt);
    }
  }
  throw new HttpProblem('unavailable', () => ROSTER_REQUESTS[request.language].keepsChanging, {
    'retry-after': '1',
  });
}
