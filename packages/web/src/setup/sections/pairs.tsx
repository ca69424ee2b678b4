import type { PairEntry } from '@turnario/roster';
import { EDITOR_PAGE, PAIRS_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useLanguage, useText } from '../../app/index.ts';
import { useDates } from '../dates.ts';
import { choicesOf, yesOrNo } from '../editor/choices.ts';
import type { FieldSpec } from '../editor/fields.ts';
import { RowEditor } from '../editor/row-editor.tsx';
import { useSetupTable } from '../editor/setup-parts.ts';
import { pairKey } from '../files/losses.ts';
import { useNames } from '../names.ts';

export function PairsSection(): VNode {
  const say = useText(PAIRS_PAGE);
  const [names, dates, language] = [useNames(), useDates(), useLanguage()];
  const person = { kind: 'select', choices: names.staff.choices, required: true } as const;
  const { byDefault, no } = useText(EDITOR_PAGE);
  const bothWays: FieldSpec = {
    path: ['mutual'],
    kind: 'select',
    label: say.mutual,
    help: say.mutualHelp,
    choices: yesOrNo(language),
    placeholder: byDefault(no),
  };
  const fields: FieldSpec[] = [
    { path: ['employee'], label: say.employee, ...person },
    { path: ['kind'], kind: 'select', label: say.kind, choices: choicesOf(say.kinds), required: true },
    { path: ['colleague'], label: say.colleague, ...person },
    { path: ['from'], kind: 'date', label: say.from, help: say.fromHelp },
    { path: ['to'], kind: 'date', label: say.to, help: say.toHelp },
  ];
  return (
    <RowEditor<PairEntry>
      {...useSetupTable('pairs', pairKey, say.removal)}
      columns={[
        { title: say.employee, cell: ({ employee }) => names.staff.of(employee) },
        {
          title: say.kind,
          cell: ({ kind, mutual }) => (mutual && kind === 'together' ? say.always : say.kinds[kind]),
        },
        { title: say.colleague, cell: ({ colleague }) => names.staff.of(colleague) },
        { title: say.from, cell: ({ from }) => from && dates.date(from) },
        { title: say.to, cell: ({ to }) => to && dates.date(to) },
      ]}
      nameOf={names.pair}
      add={say.add}
      empty={say.empty}
      groups={({ kind }) => [{ fields: kind === 'together' ? [...fields, bothWays] : fields }]}
    />
  );
}
