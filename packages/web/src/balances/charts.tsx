import { BALANCES_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useText, useWords } from '../app/index.ts';
import { PersonButton, tenths } from './figures.tsx';
import { GapBar, MonthAxis, ShareBar, Swatch, Trend } from './marks.tsx';
import { type Burden, BURDENS, gapOf, type Measure, type Standing } from './standings.ts';

const MEASURES: Measure[] = ['balance', ...BURDENS];
/** A scale is never finer than this, so that a well-balanced ward looks it: a shift's hours, and two shifts. */
const LEAST_GAP = { balance: 8 * 60, nights: 2, weekends: 2 };

interface Props {
  standings: Standing[];
  months: string[];
  onOpen: (employee: string) => void;
}

/** A row for each person, with one scale down each column. */
export function Charts({ standings, months, onOpen }: Props): VNode {
  const say = useText(BALANCES_PAGE);
  const words = useWords();
  const names = months.map((month) => words.month(`${month}-01`));
  const hasTrend = months.length > 1;

  const widest = (measure: Measure, rows: Standing['months']): number =>
    Math.max(LEAST_GAP[measure], ...rows.map((row) => Math.abs(gapOf(row, measure) ?? 0)));
  const latest = standings.map(({ now }) => now);
  const ever = standings.flatMap((standing) => standing.months);
  const longest = (burden: Burden): number =>
    Math.max(1, ...latest.flatMap((now) => [now[`${burden}ToDate`], now[`${burden}Share`] ?? 0]));
  const most = {
    balance: widest('balance', latest),
    nights: longest('nights'),
    weekends: longest('weekends'),
  };
  const mostEver = new Map(MEASURES.map((measure) => [measure, widest(measure, ever)]));

  const signed = (measure: Measure, gap: number): string => {
    if (measure === 'balance') return words.signedHours(gap);
    return ['−', '', '+'][Math.sign(tenths(gap)) + 1]! + words.number(tenths(Math.abs(gap)));
  };
  const trend = ({ months }: Standing, measure: Measure): VNode | false => {
    const gaps = months.map((row) => gapOf(row, measure));
    const points = gaps.map((value, nth) => ({
      value,
      label: `${names[nth]}: ${signed(measure, value ?? 0)}`,
    }));
    return gaps.some((gap) => gap !== undefined) && <Trend months={points} most={mostEver.get(measure)!} />;
  };
  const standing = ({ now }: Standing, measure: Measure): VNode => {
    if (measure === 'balance')
      return (
        <div class="standing">
          <b class="number">{words.signedHours(now.balanceMinutes)}</b>
          <GapBar value={now.balanceMinutes} most={most.balance} />
        </div>
      );
    const [count, share] = [now[`${measure}ToDate`], now[`${measure}Share`]];
    const [had, fair] = [words.number(tenths(count)), words.number(tenths(share ?? 0))];
    if (share === undefined && count === 0) return <span class="muted small">{say.noShare}</span>;
    return (
      <div class="standing" role="img" aria-label={share === undefined ? had : say.ofShare(had, fair)}>
        <span class="of-share">
          <b class="number">{had}</b>
          {share !== undefined && <span class="muted small">/ {fair}</span>}
        </span>
        <ShareBar count={count} share={share} most={most[measure]} />
      </div>
    );
  };

  return (
    <>
      <ul class="row chart-key muted small">
        {(['above', 'below', 'share'] as const).map((kind) => (
          <li key={kind}>
            <Swatch of={kind} />
            {say.key[kind]}
          </li>
        ))}
      </ul>
      <div class="table-scroll">
        <table class="table charts" aria-label={say.charts}>
          <thead>
            <tr>
              <th scope="col">{say.person}</th>
              {MEASURES.map((measure) => (
                <>
                  <th scope="col" class="measure">
                    {say[measure]}
                  </th>
                  {hasTrend && (
                    <th scope="col" class="trend">
                      {measure === 'balance' ? say.byMonth : say.gapByMonth}
                      <MonthAxis names={names} />
                    </th>
                  )}
                </>
              ))}
            </tr>
          </thead>
          <tbody>
            {standings.map((each) => (
              <tr key={each.now.employee}>
                <th scope="row">
                  <PersonButton row={each.now} onOpen={onOpen} />
                </th>
                {MEASURES.map((measure) => (
                  <>
                    <td class="measure">{standing(each, measure)}</td>
                    {hasTrend && <td class="trend">{trend(each, measure)}</td>}
                  </>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
