import { isFields } from '@turnario/roster';
import * as z from 'zod';
import type { Placed } from '../clinics/checks.ts';
import { command } from '../clinics/command.ts';
import { documentedAs, Faults } from '../http/input.ts';
import { HttpProblem } from '../http/problem.ts';
import { CLINIC, type Request, route } from '../http/route.ts';
import { decideHrEvents, hrEvent } from './events.ts';

const batch = z.object({ events: z.array(z.unknown()) });

function eventsOf({ body, language, services }: Request): Placed[] {
  if (!isFields(body) || !Object.hasOwn(body, 'events')) return [{ value: body, at: [] }];
  const faults = new Faults(language);
  const events = faults.parse(batch, body)?.events ?? [];
  faults.refuse();
  const limit = services.context.settings.MAX_BATCH_EVENTS;
  if (events.length > limit)
    throw new HttpProblem('too-large', (say) => say.tooManyEvents(events.length, limit));
  return events.map((value, i) => ({ value, at: ['events', i] }));
}

export const HR_ROUTES = [
  route({
    method: 'POST',
    path: `${CLINIC}/hr/events`,
    summary: 'Take signed events from an HR system',
    description:
      'One event or a batch, which is stored whole or not at all. Events may come twice or out of order.',
    access: 'signed',
    body: documentedAs(z.union([hrEvent, z.object({ events: z.array(hrEvent) })])),
    status: 202,
    response: z.object({
      applied: z.int(),
      ignored: z.int().describe('Events that a later one on the same absence or person overrules.'),
    }),
    async handle(request) {
      const { context, directory } = request.services;
      const events = eventsOf(request);
      const needsContacts = events.some(({ value }) => isFields(value) && value.type === 'staff.changed');
      const { answer } = await command(request, async (desk) => {
        const contacts = needsContacts ? (await directory.of(desk.clinic)).contacts : new Map();
        // In a rehearsal, the sender's clock may be the real one or the moved one.
        return decideHrEvents(desk, events, Math.max(Date.now(), context.now()), contacts);
      });
      return answer;
    },
  }),
];
