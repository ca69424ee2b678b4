import type { VNode } from 'preact';
import { MONTH_PAGE } from '@turnario/roster/pages';
import { useEffect } from 'preact/hooks';
import { useClinic, useText } from '../app/index.ts';
import { Grid } from './grid/grid.tsx';
import { Legend } from './grid/legend.tsx';
import { sheetOf } from './grid/sheet.ts';
import type { Ward } from './month.ts';
import type { Wording } from './wording.ts';

const AT_REST = { fresh: new Set<string>(), cursor: { row: '', column: '' }, onCursor() {}, onOpen() {} };

export function PrintTitle({ wording: { month, w }, ward }: { wording: Wording; ward: Ward }): VNode {
  const say = useText(MONTH_PAGE);
  const { month: name, state, version } = month.roster;
  return (
    <p class="print-title">
      <strong>
        {ward.name}, {w.month(`${name}-01`)}
      </strong>{' '}
      · {useClinic().clinic.id} · {say.views[state]}, {say.version(version)}
    </p>
  );
}

/** Prints a sheet for each ward that has one. They are drawn for the printer only, in place of the ward on screen. */
export function AllWards({ wording, onPrinted }: { wording: Wording; onPrinted: () => void }): VNode {
  useEffect(() => {
    addEventListener('afterprint', onPrinted);
    print();
    return () => removeEventListener('afterprint', onPrinted);
  }, []);
  const sheets = wording.month.roster.wards.map((ward) => ({
    wording,
    ward,
    groups: sheetOf(wording, ward),
  }));
  return (
    <div class="all-wards">
      {sheets
        .filter(({ groups }) => groups.length > 0)
        .map((sheet) => (
          <div key={sheet.ward.id} class="sheet">
            <PrintTitle {...sheet} />
            <Grid {...sheet} {...AT_REST} />
            <Legend {...sheet} />
          </div>
        ))}
    </div>
  );
}
