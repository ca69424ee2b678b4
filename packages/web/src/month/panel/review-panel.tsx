import { groupBy, MONTH_PAGE, sumOf, TERM_LABELS } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { useText } from '../../app/index.ts';
import { Notice } from '../../ui/index.ts';
import { type Penalty, personRow, type Place, type Violation, type Ward } from '../month.ts';
import type { Desk } from './desk.ts';
import { Panel } from './panel.tsx';

interface Props {
  desk: Desk;
  ward: Ward;
  onJump: (place: Place & { ward: string }) => void;
}

/** What is wrong in the whole month, then the ward's compromises, the dearest first. Each leads to its cell. */
export function ReviewPanel({ desk, ward, onJump }: Props): VNode {
  const [say, labels] = [useText(MONTH_PAGE), useText(TERM_LABELS)];
  const { wording } = desk;
  const { month } = wording;
  const [{ violations, pricedGaps }, { penalties }] = [month, month.roster];
  const lists = useMemo(() => {
    const list = (findings: (Violation | Penalty)[]): VNode => (
      <ul class="findings">
        {findings.map((finding) => {
          const place = month.placeOf(finding);
          return (
            <li>
              <button
                type="button"
                class={'rule' in finding ? 'finding violation' : 'finding penalty'}
                disabled={!place}
                onClick={() => place && onJump(place)}
              >
                {finding.message}
              </button>
            </li>
          );
        })}
      </ul>
    );
    const costOf = (some: Penalty[]): number => sumOf(some, ({ cost }) => cost);
    const here = penalties.filter(
      (penalty) =>
        penalty.term !== 'staffUnder' && (month.placeOf(penalty)?.ward ?? penalty.ward) === ward.id,
    );
    const byTerm = [...groupBy(here, ({ term }) => term)].sort(([, a], [, b]) => costOf(b) - costOf(a));
    const changes = month.differences().map(({ person, date }) => {
      const day = month.day(person, date);
      const before = wording.state(
        { ...day, state: 'R', assignment: day.published?.assignment },
        person.ward,
      );
      return (
        <li>
          <button
            type="button"
            class="finding change"
            onClick={() => onJump({ ward: person.ward, row: personRow(person.id), column: date })}
          >
            <b>{person.name}</b>, {wording.date(date)}: {before} → {wording.state(day, person.ward)}
          </button>
        </li>
      );
    });
    return (
      <>
        {violations.length === 0 ? (
          <Notice tone="success">{say.noProblem}</Notice>
        ) : (
          <section>
            <h3>{say.brokenRules}</h3>
            {list(violations)}
          </section>
        )}
        {pricedGaps.length > 0 && (
          <section>
            <h3>{say.pricedGaps(pricedGaps.length)}</h3>
            <p class="muted small">{say.pricedGapsHelp}</p>
            {list(pricedGaps)}
          </section>
        )}
        {changes.length > 0 && (
          <section>
            <h3>{say.differences}</h3>
            <ul class="findings">{changes}</ul>
          </section>
        )}
        <h3>{say.compromises(ward.name)}</h3>
        <p class="muted small">{byTerm.length > 0 ? say.compromisesHelp : say.noCompromise}</p>
        {byTerm.map(([term, some]) => (
          <details key={term}>
            <summary>
              {labels[term]} <span class="muted">({some.length})</span>
            </summary>
            {list(some.toSorted((a, b) => b.cost - a.cost))}
          </details>
        ))}
      </>
    );
  }, [wording, ward]);
  return (
    <Panel title={say.review} onClose={desk.close}>
      {lists}
    </Panel>
  );
}
