import type { Assignment, Instance, Model } from '@turnario/roster';
import type { Allowance, Session } from '../session.ts';
import type { Conflict } from './conflict.ts';
import { obstacleOf } from './facts.ts';
import { fixesFor } from './fixes.ts';
import { paragraphOf } from './paragraph.ts';
import { requirementsOf } from './requirements.ts';
import { type Told, toldIn, Voice } from './voice.ts';

/**
 * Words the conflicts of a case's infeasible parts, a paragraph each, and spends the allowance on finding fixes.
 * `near` is a roster that is almost legal, from which to try them.
 */
export async function explain(
  session: Session,
  instance: Instance,
  found: readonly { model: Model; conflict: Conflict }[],
  allowance: Allowance,
  { near }: { near?: Assignment[] } = {},
): Promise<Told> {
  const voice = new Voice(instance, session.language);
  const obstacles = found.map(({ model, conflict }) => obstacleOf(instance, model, conflict));
  const fixesIn = await fixesFor(session, voice, obstacles, allowance, { proven: true, start: near });
  return toldIn(session.languages, instance, (each) => ({
    conflicts: obstacles.flatMap((obstacle) => requirementsOf(obstacle, each)),
    explanation: obstacles.map((obstacle) => paragraphOf(obstacle, each)).join('\n'),
    fixes: fixesIn(each),
  }));
}
