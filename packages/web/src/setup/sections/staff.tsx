import type { StaffMember } from '@turnario/intake/shapes';
import { EDITOR_PAGE, PEOPLE_PAGE, SETUP_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import type { Sending } from '../../app/api.ts';
import { useClinic, useLanguage, useText, useWords } from '../../app/index.ts';
import { useDates } from '../dates.ts';
import { choicesOf, LANGUAGE_NAMES } from '../editor/choices.ts';
import type { FieldGroup } from '../editor/fields.ts';
import { FormDialog } from '../editor/form.tsx';
import { type RowAction, RowEditor } from '../editor/row-editor.tsx';
import { limitsText, ownLimits } from '../limit-fields.ts';
import { byName, useNames } from '../names.ts';
import { PersonalLink } from './personal-link.tsx';

const nameOf = ({ id, name }: StaffMember): string => name || id;
const pathOf = ({ id }: StaffMember): string => `/staff/${encodeURIComponent(id)}`;

function useGroups(): (person: Partial<StaffMember>, isNew: boolean) => FieldGroup[] {
  const say = useText(PEOPLE_PAGE).staff;
  const { byDefault } = useText(EDITOR_PAGE);
  const { setup, staff, settings } = useClinic().clinic;
  const [names, language] = [useNames(), useLanguage()];
  return ({ role, ward, fte = 1, rules }, isNew) => [
    {
      fields: [
        { path: ['name'], kind: 'text', label: say.name },
        {
          path: ['id'],
          kind: 'text',
          label: say.id,
          required: true,
          ...(isNew ? { help: say.idHelp, taken: staff.map(({ id }) => id) } : { readOnly: true }),
        },
        { path: ['email'], kind: 'email', label: say.email, help: say.emailHelp },
        { path: ['role'], kind: 'select', label: say.role, required: true, choices: names.roles.choices },
        { path: ['ward'], kind: 'select', label: say.ward, required: true, choices: names.wards.choices },
        { path: ['skills'], kind: 'words', label: say.skills, help: say.skillsHelp },
        { path: ['fte'], kind: 'share', label: say.fte, help: say.fteHelp, placeholder: '1' },
        { path: ['from'], kind: 'date', label: say.from },
        { path: ['to'], kind: 'date', label: say.to },
        {
          path: ['language'],
          kind: 'select',
          label: say.language,
          choices: choicesOf(LANGUAGE_NAMES),
          placeholder: byDefault(LANGUAGE_NAMES[settings.language]),
        },
      ],
    },
    {
      title: say.opening,
      help: say.openingHelp,
      folded: true,
      fields: [
        { path: ['balanceHours'], kind: 'number', label: say.balance, placeholder: '0' },
        { path: ['nightsToDate'], kind: 'number', label: say.nights },
        { path: ['weekendsToDate'], kind: 'number', label: say.weekends },
      ],
    },
    ownLimits(
      {
        own: rules,
        shifts: setup.shifts,
        fte,
        isOfPeople: true,
        above: [
          setup.roles.find(({ id }) => id === role)?.rules,
          setup.wards.find(({ id }) => id === ward)?.rules,
          setup.rules,
        ],
      },
      language,
    ),
  ];
}

export function StaffSection(): VNode {
  const { staff: say, link } = useText(PEOPLE_PAGE);
  const { api, clinic } = useClinic();
  const [names, dates, words, language] = [useNames(), useDates(), useWords(), useLanguage()];
  const save = (person: StaffMember, sending: Sending): Promise<unknown> =>
    api.put(pathOf(person), person, sending);
  const actions: RowAction<StaffMember>[] = [
    { label: link.action, dialog: ({ id }, onClose) => <PersonalLink employee={id} onClose={onClose} /> },
    {
      label: say.end,
      dialog: (person, onClose) => (
        <FormDialog
          title={`${say.end}: ${nameOf(person)}`}
          base={person}
          groups={() => [
            { fields: [{ path: ['to'], kind: 'date', label: say.to, help: say.endHelp, required: true }] },
          ]}
          save={save}
          onClose={onClose}
        />
      ),
    },
  ];
  const notesOf = ({ skills = [], from, to, rules }: StaffMember): string =>
    [
      skills.join(', '),
      from && say.since(dates.date(from)),
      to && say.until(dates.date(to)),
      limitsText(rules, language),
    ]
      .filter(Boolean)
      .join(' · ');
  return (
    <RowEditor<StaffMember>
      label={useText(SETUP_PAGE).sections.staff[0]}
      rows={byName(clinic.staff, language)}
      columns={[
        { title: say.name, cell: nameOf },
        { title: say.id, cell: ({ id }) => id },
        { title: say.role, cell: ({ role }) => names.roles.of(role) },
        { title: say.ward, cell: ({ ward }) => names.wards.of(ward) },
        { title: say.fte, cell: ({ fte = 1 }) => words.number(fte), numeric: true },
        { title: say.notes, cell: notesOf },
      ]}
      keyOf={({ id }) => id}
      nameOf={nameOf}
      add={say.add}
      empty={say.empty}
      groups={useGroups()}
      save={save}
      actions={actions}
      removal={{ text: () => say.removal, run: (person, sending) => api.delete(pathOf(person), sending) }}
    />
  );
}
