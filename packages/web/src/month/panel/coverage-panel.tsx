import { CELL_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useText } from '../../app/index.ts';
import { isSamePost, type Line } from '../month.ts';
import type { Desk } from './desk.ts';
import { IfEditable, Panel } from './panel.tsx';
import { SubstituteList } from './substitutes.tsx';

export function CoveragePanel({ desk, line, date }: { desk: Desk; line: Line; date: string }): VNode {
  const say = useText(CELL_PAGE);
  const { wording } = desk;
  const { month } = wording;
  const { ward, shift, roles, skill } = line;
  const team = month.roster.assignments.filter((each) => each.date === date && isSamePost(each, line));
  const wanted = { date, ward, shift, skill, role: roles.length === 1 ? roles[0] : undefined };
  const priced = month.pricedExcess(line, date) === 0 ? undefined : 'finding penalty';
  return (
    <Panel title={wording.post(line, ward)} subtitle={wording.date(date)} onClose={desk.close}>
      <p class={month.excess(line, date) === 0 ? priced : 'finding violation'}>
        {wording.wanted(line)}: {wording.coverage(line, date)}.
      </p>
      {team.length > 0 && (
        <p class="muted small">
          {say.onShift}: {wording.w.list(team.map(({ employee }) => month.people.get(employee)!.name))}.
        </p>
      )}
      <IfEditable month={month}>
        <SubstituteList desk={desk} wanted={wanted} />
      </IfEditable>
    </Panel>
  );
}
