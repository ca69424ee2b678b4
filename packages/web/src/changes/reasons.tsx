import type { EventView, FactView, TokenView, Version } from '@turnario/intake/shapes';
import { CHANGES_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useClinic, useResource, useText } from '../app/index.ts';
import { useDates } from '../setup/dates.ts';
import { useNames } from '../setup/names.ts';
import { Loaded } from '../ui/index.ts';
import { Lines } from './lines.tsx';

/** The name that the actor's access was given, or else their role. */
export function actorName(
  { role, tokenId }: Version['actor'],
  tokens: TokenView[],
  roles: (typeof CHANGES_PAGE)['en']['actors'],
): string {
  return (
    tokens.find(({ id }) => id === tokenId)?.label || (roles[role as keyof typeof roles] ?? roles.system)
  );
}

/** The events that led to a version. They hold no absence's kind. */
export function Reasons({
  version: { month, version, cause },
  tokens,
}: {
  version: Version;
  tokens: TokenView[];
}): VNode {
  const say = useText(CHANGES_PAGE);
  const { api } = useClinic();
  const [names, dates] = [useNames(), useDates()];
  // A plan's events are the whole setup, and a coordinator's decision has none.
  const hasEvents = cause === 'repair' || cause === 'absence' || cause === 'approval';
  const events = useResource(
    async () =>
      hasEvents
        ? (await api.get<{ events: EventView[] }>(`/rosters/${month}/versions/${version}`)).events
        : [],
    [month, version],
    () => false,
  );
  const lineOf = ({ type, employee, from, to }: FactView, { actor }: EventView): string[] => {
    if (type === 'noted') return [];
    const about = [employee && names.staff.of(employee), from && dates.range(from, to)]
      .filter(Boolean)
      .join(', ');
    return [`${say.facts[type]}${about && `: ${about}`} (${actorName(actor, tokens, say.actors)})`];
  };
  const linesOf = (all: EventView[]): string[] => [
    ...new Set(all.flatMap((event) => event.facts.flatMap((fact) => lineOf(fact, event)))),
  ];
  return <Loaded resource={events}>{(all) => <Lines title={say.why} lines={linesOf(all)} />}</Loaded>;
}
