import type { TokenView, Version } from '@turnario/intake/shapes';
import { CHANGES_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useText } from '../app/index.ts';
import { useDates } from '../setup/dates.ts';
import { Badge } from '../ui/index.ts';
import { ChangeTable } from './change-table.tsx';
import { Deliveries } from './deliveries.tsx';
import { Findings } from './findings.tsx';
import { actorName, Reasons } from './reasons.tsx';

interface Props {
  version: Version;
  tokens: TokenView[];
  isInForce: boolean;
  startsOpen: boolean;
}

/** One line, which opens on the version's reasons, changes and deliveries. They are loaded only then. */
export function VersionEntry({ version, tokens, isInForce, startsOpen }: Props): VNode {
  const say = useText(CHANGES_PAGE);
  const dates = useDates();
  const [isOpen, setOpen] = useState(startsOpen);
  const { state, cause, at, actor, changes, comparedWith } = version;
  const title = say.version(version.version);
  return (
    <details class="version" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <strong>{title}</strong>
        <span>
          <Badge tone={isInForce ? 'success' : 'neutral'}>
            {isInForce ? say.inForce : say.states[state]}
          </Badge>
        </span>
        <span>{say.causes[cause]}</span>
        <span class="muted">{comparedWith && say.changeCount(changes.length)}</span>
        <span class="muted">{actorName(actor, tokens, say.actors)}</span>
        <time class="muted number" dateTime={at}>
          {dates.instant(at)}
        </time>
      </summary>
      {isOpen && (
        <div class="stack">
          <Reasons version={version} tokens={tokens} />
          <h3>{comparedWith ? say.changesSince(comparedWith) : say.changes}</h3>
          {changes.length > 0 ? (
            <ChangeTable label={`${say.changes}: ${title}`} changes={changes} />
          ) : (
            <p class="muted">{comparedWith ? say.noChanges : say.first}</p>
          )}
          <Findings {...version} />
          <Deliveries version={version} />
        </div>
      )}
    </details>
  );
}
