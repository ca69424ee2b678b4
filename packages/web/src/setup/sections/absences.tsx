import type { AbsenceView } from '@turnario/intake/shapes';
import { PEOPLE_PAGE, SETUP_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { listAll, todayIn, useClinic, useResource, useText } from '../../app/index.ts';
import { Checkbox, Loaded } from '../../ui/index.ts';
import { useDates } from '../dates.ts';
import type { FieldSpec } from '../editor/fields.ts';
import { RowEditor } from '../editor/row-editor.tsx';
import { useNames } from '../names.ts';

export function AbsencesSection(): VNode {
  const say = useText(PEOPLE_PAGE).absences;
  const [label] = useText(SETUP_PAGE).sections.absences;
  const { api, clinic } = useClinic();
  const [names, dates] = [useNames(), useDates()];
  const [withPast, setWithPast] = useState(false);
  // Reasons are health data, and a ward's screen is seen by many.
  const [withKinds, setWithKinds] = useState(false);
  const absences = useResource(
    () => listAll<AbsenceView>(api, 'absences', withPast ? {} : { from: todayIn(clinic.setup.timezone) }),
    [withPast],
    ({ type }) => type === 'clinic',
  );
  const fields: FieldSpec[] = [
    { path: ['employee'], kind: 'select', label: say.person, choices: names.staff.choices, required: true },
    { path: ['from'], kind: 'date', label: say.from, required: true },
    { path: ['to'], kind: 'date', label: say.to, help: say.toHelp },
    { path: ['kind'], kind: 'text', label: say.kind, help: say.kindHelp },
    { path: ['start'], kind: 'time', label: say.start, help: say.partHelp },
    { path: ['end'], kind: 'time', label: say.end },
    { path: ['hoursPerDay'], kind: 'number', label: say.credit, help: say.creditHelp },
  ];
  const nameOf = ({ employee }: AbsenceView): string => names.staff.of(employee);
  return (
    <>
      <div class="row editor-bar">
        <Checkbox label={say.past} checked={withPast} onValue={setWithPast} />
        <Checkbox label={say.showKinds} checked={withKinds} onValue={setWithKinds} />
      </div>
      <Loaded resource={absences}>
        {(rows) => (
          <RowEditor<AbsenceView>
            fixed
            label={label}
            rows={rows}
            columns={[
              { title: say.person, cell: nameOf },
              { title: say.from, cell: ({ from }) => dates.date(from) },
              { title: say.to, cell: ({ from, to = from }) => dates.date(to) },
              { title: say.hours, cell: ({ start, end }) => (start ? `${start}–${end}` : say.allDay) },
              ...(withKinds ? [{ title: say.kind, cell: ({ kind }: AbsenceView) => kind }] : []),
            ]}
            keyOf={({ id }) => id}
            nameOf={nameOf}
            add={say.add}
            empty={say.empty}
            groups={() => [{ fields }]}
            save={(absence) => api.post('/absences', absence).then(absences.reload)}
            removal={{
              verb: say.withdraw,
              title: say.withdrawTitle,
              text: ({ from, to }) => `${dates.range(from, to)}. ${say.withdrawal}`,
              run: ({ id }) => api.delete(`/absences/${encodeURIComponent(id)}`).then(absences.reload),
            }}
          />
        )}
      </Loaded>
    </>
  );
}
