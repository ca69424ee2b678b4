import { CELL_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useText } from '../../app/index.ts';
import { Tabs } from '../../ui/index.ts';
import { type Person, personRow } from '../month.ts';
import { AbsenceForm } from './absence-form.tsx';
import type { Desk } from './desk.ts';
import { Findings, IfEditable, Panel } from './panel.tsx';
import { RequestForm } from './request-form.tsx';
import { ShiftForm } from './shift-form.tsx';
import { SubstituteList } from './substitutes.tsx';

type Tab = keyof typeof CELL_PAGE.en.tabs;

export interface DayProps {
  desk: Desk;
  person: Person;
  date: string;
}

export function DayPanel(props: DayProps): VNode {
  const say = useText(CELL_PAGE);
  const { desk, person, date } = props;
  const { wording } = desk;
  const { month } = wording;
  const day = month.day(person, date);
  const vacated = day.vacated?.reason === 'absent' ? day.vacated : undefined;
  const post = day.assignment ?? vacated;
  const tabs = (Object.keys(say.tabs) as Tab[]).filter((each) => post ?? each !== 'substitutes');
  const [chosen, setTab] = useState<Tab>(vacated ? 'substitutes' : day.state === 'F' ? 'absence' : 'shift');
  const tab = tabs.includes(chosen) ? chosen : 'shift';
  return (
    <Panel title={person.name} subtitle={wording.date(date)} onClose={desk.close}>
      <div>
        <strong>{wording.state(day, person.ward)}</strong>
        {wording.notes(day, person.ward).map((note) => (
          <p class="muted small">{note}</p>
        ))}
      </div>
      <Findings month={month} places={[{ row: personRow(person.id), column: date }]} />
      <Tabs
        label={say.actions}
        value={tab}
        tabs={tabs.map((value) => ({ value, label: say.tabs[value] }))}
        onValue={setTab}
      />
      <div class="stack" role="tabpanel" aria-label={say.tabs[tab]}>
        {tab === 'absence' ? (
          <AbsenceForm {...props} />
        ) : tab === 'requests' ? (
          <RequestForm {...props} />
        ) : (
          <IfEditable month={month}>
            {tab === 'substitutes' && post ? (
              <SubstituteList
                desk={desk}
                wanted={{ date, ward: post.ward, shift: post.shift, replacing: person.id }}
              />
            ) : (
              <ShiftForm {...props} />
            )}
          </IfEditable>
        )}
      </div>
    </Panel>
  );
}
