import type { VNode } from 'preact';
import { type Person, personRow, TOTALS } from '../month.ts';
import type { Desk } from './desk.ts';
import { Findings, Panel } from './panel.tsx';

export function PersonPanel({ desk: { wording, close }, person }: { desk: Desk; person: Person }): VNode {
  const about = [wording.role(person.role), wording.ward(person.ward), ...person.skills];
  const places = ['name', ...TOTALS].map((column) => ({ row: personRow(person.id), column }));
  return (
    <Panel title={person.name} subtitle={about.join(' · ')} onClose={close}>
      <dl class="stack">
        {TOTALS.map((total) => (
          <div>
            <dt class="muted small">{wording.say.totalNames[total]}</dt>
            <dd>{wording.total(person, total).text}</dd>
          </div>
        ))}
      </dl>
      <Findings month={wording.month} places={places} />
    </Panel>
  );
}
