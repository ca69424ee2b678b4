import { GRID_PAGE, WELCOME_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import type { Sending } from '../../app/api.ts';
import { useClinic, useText } from '../../app/index.ts';
import { choicesOf } from '../editor/choices.ts';
import { RowEditor } from '../editor/row-editor.tsx';
import { useNames } from '../names.ts';

interface Letter {
  letter: string;
  meaning: string;
}

/** The code map, by which a ward's own grid is read. */
export function OwnLetters(): VNode {
  const say = useText(WELCOME_PAGE).codes;
  const { api, clinic } = useClinic();
  const choices = [...useNames().shifts.choices, ...choicesOf(useText(GRID_PAGE).states)];
  const rows = Object.entries(clinic.setup.codes ?? {}).map(([letter, meaning]) => ({ letter, meaning }));
  const write = (kept: Letter[], sending: Sending): Promise<unknown> =>
    api.patch(
      '/setup',
      { codes: Object.fromEntries(kept.map(({ letter, meaning }) => [letter, meaning])) },
      sending,
    );
  return (
    <section class="card stack">
      <h2>{say.title}</h2>
      <p class="muted">{say.help}</p>
      <RowEditor<Letter>
        fixed
        label={say.title}
        rows={rows}
        columns={[
          { title: say.letter, cell: ({ letter }) => letter },
          {
            title: say.meaning,
            cell: ({ meaning }) => choices.find(({ value }) => value === meaning)?.label,
          },
        ]}
        keyOf={({ letter }) => letter}
        nameOf={({ letter }) => letter}
        add={say.add}
        empty={say.empty}
        groups={() => [
          {
            fields: [
              {
                path: ['letter'],
                kind: 'text',
                label: say.letter,
                required: true,
                taken: rows.map(({ letter }) => letter),
              },
              { path: ['meaning'], kind: 'select', label: say.meaning, required: true, choices },
            ],
          },
        ]}
        save={(row, sending) => write([...rows, row], sending)}
        removal={{
          text: () => say.removal,
          run: (row, sending) =>
            write(
              rows.filter(({ letter }) => letter !== row.letter),
              sending,
            ),
        }}
      />
    </section>
  );
}
