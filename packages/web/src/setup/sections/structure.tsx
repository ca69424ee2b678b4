import type { Role, Shift, Ward } from '@turnario/roster';
import { EDITOR_PAGE, LIMITS_PAGE, SETUP_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useClinic, useLanguage, useText, useWords } from '../../app/index.ts';
import { choicesOf, yesOrNo } from '../editor/choices.ts';
import { type FieldGroup, type FieldSpec, valueAt } from '../editor/fields.ts';
import { RowEditor } from '../editor/row-editor.tsx';
import { useSetupTable } from '../editor/setup-parts.ts';
import { limitsText, ownLimits } from '../limit-fields.ts';
import { type Named, useNames } from '../names.ts';

type Phrases = (typeof SETUP_PAGE)['en'];

const identity = (
  say: Phrases,
  key: string,
  known: Named,
  isNew: boolean,
  help = say.codeHelp,
): FieldSpec[] => [
  { path: ['name'], kind: 'text', label: say.name },
  {
    path: [key],
    kind: 'text',
    label: say.code,
    required: true,
    ...(isNew ? { help, taken: known.choices.map(({ value }) => String(value)) } : { readOnly: true }),
  },
];

export function ShiftsSection(): VNode {
  const all = useText(SETUP_PAGE);
  const say = all.shifts;
  const [names, words] = [useNames(), useWords()];
  return (
    <RowEditor<Shift>
      {...useSetupTable('shifts', ({ code }) => code, all.removal)}
      columns={[
        { title: all.name, cell: (row) => words.shift(row) },
        { title: all.code, cell: ({ code }) => code },
        { title: say.times, cell: ({ start, end }) => `${start}–${end}` },
        { title: say.break, cell: ({ breakMinutes = 0 }) => breakMinutes, numeric: true },
        { title: say.wards, cell: ({ wards }) => wards?.map(names.wards.of).join(', ') ?? all.all },
      ]}
      nameOf={(row) => words.shift(row)}
      add={say.add}
      groups={(_, isNew) => [
        {
          fields: [
            ...identity(all, 'code', names.shifts, isNew, say.codeHelp),
            {
              path: ['kind'],
              kind: 'select',
              label: say.kind,
              choices: choicesOf(say.kinds),
              placeholder: say.byTimes,
            },
            { path: ['start'], kind: 'time', label: say.start, help: say.timeHelp, required: true },
            { path: ['end'], kind: 'time', label: say.end, required: true },
            { path: ['breakMinutes'], kind: 'number', label: say.break, placeholder: '0' },
            {
              path: ['wards'],
              kind: 'checks',
              label: say.wards,
              help: all.allIfNone,
              choices: names.wards.choices,
            },
          ],
        },
      ]}
    />
  );
}

export function WardsSection(): VNode {
  const all = useText(SETUP_PAGE);
  const { wards: say, shifts: ofShifts } = all;
  const [limits, editor] = [useText(LIMITS_PAGE), useText(EDITOR_PAGE)];
  const { setup, staff } = useClinic().clinic;
  const [names, words, language] = [useNames(), useWords(), useLanguage()];
  const timesOf = ({ code, start, end, breakMinutes = 0 }: Shift): FieldGroup => ({
    title: `${say.ownTimes}: ${names.shifts.of(code)}`,
    folded: true,
    fields: [
      { path: ['shifts', code, 'start'], kind: 'time', label: ofShifts.start, placeholder: start },
      { path: ['shifts', code, 'end'], kind: 'time', label: ofShifts.end, placeholder: end },
      {
        path: ['shifts', code, 'breakMinutes'],
        kind: 'number',
        label: ofShifts.break,
        placeholder: `${breakMinutes}`,
      },
      {
        path: ['shifts', code, 'enabled'],
        kind: 'select',
        label: say.enabled,
        choices: yesOrNo(language),
        placeholder: editor.byDefault(editor.yes),
      },
    ],
  });
  const ownTimes = (ward: Ward): string =>
    setup.shifts
      .filter(({ code }) => valueAt(ward.shifts, [code]))
      .map((shift) => ({ ...shift, ...ward.shifts![shift.code] }))
      .map(({ code, start, end, enabled }) => `${code} ${enabled === false ? say.off : `${start}–${end}`}`)
      .join(', ');
  return (
    <RowEditor<Ward>
      {...useSetupTable('wards', ({ id }) => id, all.removal)}
      columns={[
        { title: all.name, cell: (row) => words.ward(row) },
        { title: all.code, cell: ({ id }) => id },
        {
          title: say.people,
          cell: ({ id }) => staff.filter(({ ward }) => ward === id).length,
          numeric: true,
        },
        { title: say.ownTimes, cell: ownTimes },
        { title: limits.own, cell: ({ rules }) => limitsText(rules, language) },
      ]}
      nameOf={(row) => words.ward(row)}
      add={say.add}
      groups={({ rules }, isNew) => [
        {
          fields: [
            ...identity(all, 'id', names.wards, isNew),
            {
              path: ['overstaffCap'],
              kind: 'number',
              label: limits.overstaffCap,
              help: limits.overstaffCapHelp,
              placeholder: `${setup.overstaffCap ?? 1}`,
            },
          ],
        },
        ...setup.shifts.map(timesOf),
        ownLimits({ own: rules, above: [setup.rules], shifts: setup.shifts }, language),
      ]}
    />
  );
}

export function RolesSection(): VNode {
  const all = useText(SETUP_PAGE);
  const say = all.roles;
  const { setup } = useClinic().clinic;
  const [names, words, language] = [useNames(), useWords(), useLanguage()];
  return (
    <RowEditor<Role>
      {...useSetupTable('roles', ({ id }) => id, all.removal)}
      columns={[
        { title: all.name, cell: (row) => words.role(row) },
        { title: all.code, cell: ({ id }) => id },
        { title: say.shifts, cell: ({ shifts }) => shifts?.join(', ') ?? all.all },
        {
          title: say.pools,
          cell: ({ pools }) => pools?.map((pool) => pool.map(names.wards.of).join(' + ')).join('; '),
        },
        { title: useText(LIMITS_PAGE).own, cell: ({ rules }) => limitsText(rules, language) },
      ]}
      nameOf={(row) => words.role(row)}
      add={say.add}
      groups={({ rules }, isNew) => [
        {
          fields: [
            ...identity(all, 'id', names.roles, isNew),
            {
              path: ['shifts'],
              kind: 'checks',
              label: say.shifts,
              help: all.allIfNone,
              choices: names.shifts.choices,
            },
            {
              path: ['pools'],
              kind: 'list',
              label: say.pools,
              help: say.poolsHelp,
              of: { kind: 'checks', choices: names.wards.choices },
            },
          ],
        },
        ownLimits({ own: rules, above: [setup.rules], shifts: setup.shifts, isOfPeople: true }, language),
      ]}
    />
  );
}
