import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { todayIn, useLanguage } from '../app/index.ts';
import { keep, recall } from '../app/storage.ts';
import { Empty } from '../ui/index.ts';
import { useFresh } from './data.ts';
import { type Cursor, Grid } from './grid/grid.tsx';
import { Legend } from './grid/legend.tsx';
import { sheetOf } from './grid/sheet.ts';
import { GAPS_ROW, keyOf, lineRow, type Month, type Place } from './month.ts';
import { CoveragePanel } from './panel/coverage-panel.tsx';
import { DayPanel } from './panel/day-panel.tsx';
import type { Desk } from './panel/desk.ts';
import { PersonPanel } from './panel/person-panel.tsx';
import { ReviewPanel } from './panel/review-panel.tsx';
import { AllWards, PrintTitle } from './printing.tsx';
import { WardBar } from './ward-bar.tsx';
import { Wording } from './wording.ts';

/** One ward's grid, and the panel beside it. */
export function Board({ month, reload }: { month: Month; reload: () => Promise<unknown> }): VNode {
  const { roster } = month;
  const language = useLanguage();
  const wording = useMemo(() => new Wording(month, language), [month, language]);
  const [wardId, setWardId] = useState(recall('ward'));
  const ward = month.ward(wardId ?? '') ?? roster.wards[0]!;
  const groups = useMemo(() => sheetOf(wording, ward), [wording, ward]);
  const fresh = useFresh(roster);
  const [wanted, setCursor] = useState<Cursor>();
  const [open, setOpen] = useState<Place>();
  const [isReviewing, setReviewing] = useState(false);
  const [printings, setPrintings] = useState(0);

  const rows = groups.flatMap((group) => group.rows);
  const cursorRow = rows.find(({ id }) => id === wanted?.row);
  const firstDate = (roster.days[month.indexOf(todayIn(roster.timezone))] ?? roster.days[0]!).date;
  const cursor = cursorRow && wanted ? wanted : { row: rows[0]?.id ?? '', column: firstDate };

  const showWard = (id: string): void => {
    keep('ward', id);
    setWardId(id);
    setOpen(undefined);
  };
  const openCell = (place: Place): void => {
    const { row, column } = place;
    const [short] = row === GAPS_ROW ? month.shortLines(ward.id, column) : [];
    const target = short ? { row: lineRow(short), column } : place;
    const hasPanel = rows.some(
      ({ id, person, line }) => id === target.row && (person ?? (line && column !== 'name')),
    );
    setCursor(place);
    setOpen(hasPanel ? target : undefined);
  };
  const close = (): void => {
    if (open) setOpen(undefined);
    else setReviewing(false);
    setCursor({ ...cursor, focus: true });
  };
  const jump = ({ ward, ...place }: Place & { ward: string }): void => {
    showWard(ward);
    setCursor({ ...place, focus: true });
  };

  const desk: Desk = { wording, reload, close };
  const { person, line } = rows.find(({ id }) => id === open?.row) ?? {};
  const panel = (place: Place): VNode | undefined => {
    const [key, date] = [keyOf(place), place.column];
    if (line) return <CoveragePanel key={key} desk={desk} line={line} date={date} />;
    if (!person) return undefined;
    if (month.indexOf(date) < 0) return <PersonPanel key={key} desk={desk} person={person} />;
    return <DayPanel key={key} desk={desk} person={person} date={date} />;
  };
  const review = (): void => {
    setReviewing(open !== undefined || !isReviewing);
    setOpen(undefined);
  };
  return (
    <>
      <WardBar
        month={month}
        ward={ward}
        isReviewing={isReviewing && !open}
        onWard={showWard}
        onReview={review}
        onPrintAll={() => setPrintings(printings + 1)}
      />
      {printings > 0 && <AllWards key={printings} wording={wording} onPrinted={() => setPrintings(0)} />}
      <div class="board" onKeyDown={({ key }) => key === 'Escape' && close()}>
        <div class="sheet">
          <PrintTitle wording={wording} ward={ward} />
          {rows.length === 0 ? (
            <Empty>{wording.say.nobody}</Empty>
          ) : (
            <Grid
              wording={wording}
              ward={ward}
              groups={groups}
              fresh={fresh}
              cursor={cursor}
              open={open}
              onCursor={setCursor}
              onOpen={openCell}
            />
          )}
          <p class="cell-reason no-print">
            {cursorRow?.cells.find(({ column }) => column === cursor.column)?.label ?? wording.say.keys}
          </p>
          {useMemo(
            () => (
              <Legend wording={wording} ward={ward} groups={groups} />
            ),
            [groups],
          )}
        </div>
        {open ? panel(open) : isReviewing && <ReviewPanel desk={desk} ward={ward} onJump={jump} />}
      </div>
    </>
  );
}
