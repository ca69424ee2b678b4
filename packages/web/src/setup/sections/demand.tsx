import type { DemandEntry } from '@turnario/roster';
import { SETUP_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useClinic, useText, useWords } from '../../app/index.ts';
import { useDates } from '../dates.ts';
import { choicesOf } from '../editor/choices.ts';
import { RowEditor } from '../editor/row-editor.tsx';
import { useSetupTable } from '../editor/setup-parts.ts';
import { demandKey } from '../files/losses.ts';
import { useNames } from '../names.ts';

export function DemandSection(): VNode {
  const say = useText(SETUP_PAGE).demand;
  const { setup, staff } = useClinic().clinic;
  const [names, dates, words] = [useNames(), useDates(), useWords()];
  const table = useSetupTable('demand', demandKey, say.removal);
  const rank = ({ ward, shift }: DemandEntry): number =>
    setup.wards.findIndex(({ id }) => id === ward) * setup.shifts.length +
    setup.shifts.findIndex(({ code }) => code === shift);
  const skills = new Set([
    ...staff.flatMap(({ skills = [] }) => skills),
    ...setup.demand.flatMap(({ skill }) => skill ?? []),
  ]);
  const whenOf = (line: DemandEntry): string =>
    [...(line.days?.map((day) => say.dayNames[day]) ?? []), ...(line.dates?.map(dates.date) ?? [])].join(
      ', ',
    ) || say.everyDay;
  const costsOf = (line: DemandEntry): string =>
    (['underWeight', 'overWeight'] as const)
      .flatMap((price) => (line[price] === undefined ? [] : say.costOf[price](words.number(line[price]))))
      .join(', ');
  return (
    <RowEditor<DemandEntry>
      {...table}
      rows={table.rows.toSorted((a, b) => rank(a) - rank(b))}
      columns={[
        { title: say.ward, cell: ({ ward }) => names.wards.of(ward) },
        { title: say.shift, cell: ({ shift }) => names.shifts.of(shift) },
        { title: say.roles, cell: ({ roles }) => words.either(roles.map(names.roles.of)) },
        { title: say.skill, cell: ({ skill }) => skill },
        { title: say.when, cell: whenOf },
        { title: say.min, cell: ({ min }) => min, numeric: true },
        { title: say.max, cell: ({ max }) => max, numeric: true },
        ...(table.rows.some(costsOf) ? [{ title: say.costs, cell: costsOf }] : []),
      ]}
      nameOf={names.demand}
      add={say.add}
      empty={say.empty}
      groups={() => [
        {
          fields: [
            { path: ['ward'], kind: 'select', label: say.ward, choices: names.wards.choices, required: true },
            {
              path: ['shift'],
              kind: 'select',
              label: say.shift,
              choices: names.shifts.choices,
              required: true,
            },
            {
              path: ['roles'],
              kind: 'checks',
              label: say.roles,
              choices: names.roles.choices,
              required: true,
            },
            { path: ['min'], kind: 'number', label: say.min, required: true },
            { path: ['max'], kind: 'number', label: say.max, placeholder: say.automatic },
            {
              path: ['skill'],
              kind: 'select',
              label: say.skill,
              help: say.skillHelp,
              placeholder: say.anySkill,
              choices: [...skills].sort().map((value) => ({ value, label: value })),
            },
            {
              path: ['days'],
              kind: 'checks',
              label: say.days,
              help: say.daysHelp,
              choices: choicesOf(say.dayNames),
            },
            { path: ['dates'], kind: 'list', label: say.dates, of: { kind: 'date' } },
          ],
        },
        {
          title: say.prices,
          help: say.pricesHelp,
          folded: true,
          fields: [
            { path: ['underWeight'], kind: 'number', label: say.underWeight },
            { path: ['overWeight'], kind: 'number', label: say.overWeight },
          ],
        },
      ]}
    />
  );
}
