import type { VNode } from 'preact';
import type { Ward } from '../month.ts';
import type { Wording } from '../wording.ts';
import type { Group } from './sheet.ts';

const MARKS = ['violation', 'penalty', 'lock', 'wish', 'hours'] as const;

/** The ward's codes, and those marks that its grid has. */
export function Legend({ wording, ward, groups }: { wording: Wording; ward: Ward; groups: Group[] }): VNode {
  const { say } = wording;
  const cells = groups.flatMap(({ rows }) => rows.flatMap((row) => row.cells));
  return (
    <ul class="legend" aria-label={say.legend}>
      {ward.shifts.map(({ code, kind }) => (
        <li>
          <span class={`sample shift-${kind}`}>{code}</span>
          {wording.post({ shift: code, ward: ward.id }, ward.id)}
        </li>
      ))}
      {(['SN', 'R', 'F'] as const).map((state) => (
        <li>
          <span class={state === 'F' ? 'sample absent' : 'sample off'}>{state}</span>
          {say.states[state]}
        </li>
      ))}
      {(['elsewhere', 'differs'] as const)
        .filter((look) => cells.some((cell) => cell.look.includes(look)))
        .map((look) => (
          <li>
            <span class={`sample ${look}`}>{ward.shifts[0]?.code}</span>
            {say.marks[look]}
          </li>
        ))}
      {cells.some(({ look }) => look === 'wanting') && (
        <li class="no-print">
          <span class="sample wanting">−1</span>
          {say.marks.wanting}
        </li>
      )}
      {MARKS.filter((mark) => cells.some(({ marks }) => marks.includes(mark))).map((mark) => (
        <li class="no-print">
          <span class="sample">
            <i class={`mark mark-${mark}`} />
          </span>
          {say.marks[mark]}
        </li>
      ))}
    </ul>
  );
}
