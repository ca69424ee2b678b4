import type { SharedBalance } from '@turnario/intake/shapes';
import { BALANCES_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { href, todayIn, useClinic, useLanguage, useResource, useText, useWords } from '../app/index.ts';
import { Button, Empty, Loaded, SelectField, Tabs } from '../ui/index.ts';
import { AccountDialog } from './account.tsx';
import { AdjustmentDialog } from './adjustment.tsx';
import { Charts } from './charts.tsx';
import { Figures, PersonButton } from './figures.tsx';
import { BURDENS, gapOf, type Measure, monthsUpTo, type Standing, standingsOf } from './standings.ts';
import './balances.css';

/** No ward has an empty id. */
const FORMER_STAFF = '';
const ORDERS = ['person', 'balance', ...BURDENS] as const;
const VIEWS = ['charts', 'figures'] as const;

/** The furthest above first, and those with no share last. */
const byGap =
  (measure: Measure) =>
  (a: Standing, b: Standing): number =>
    (gapOf(b.now, measure) ?? -Number.MAX_VALUE) - (gapOf(a.now, measure) ?? -Number.MAX_VALUE);

function Balances({ balances, reload }: { balances: SharedBalance[]; reload: () => Promise<void> }): VNode {
  const say = useText(BALANCES_PAGE);
  const words = useWords();
  const { compare } = new Intl.Collator(useLanguage(), { numeric: true });
  const { setup, settings } = useClinic().clinic;
  const [chosenWard, setWard] = useState<string>();
  const [chosenMonth, setMonth] = useState<string>();
  const [order, setOrder] = useState<(typeof ORDERS)[number]>('person');
  const [view, setView] = useState<(typeof VIEWS)[number]>('charts');
  const [open, setOpen] = useState<{ dialog: 'account' | 'adjustment'; employee: string }>();

  const wards = setup.wards.map((ward) => ({ value: ward.id, label: words.ward(ward) }));
  if (balances.some(({ ward }) => ward === undefined)) wards.push({ value: FORMER_STAFF, label: say.former });
  const ward = (wards.find(({ value }) => value === chosenWard) ?? wards[0]!).value;
  const entered = [...new Set(balances.map(({ month }) => month))];
  const month = chosenMonth ?? entered.at(-1)!;
  const monthOptions = (months: string[]): { value: string; label: string }[] =>
    [...new Set(months)]
      .sort()
      .reverse()
      .map((value) => ({ value, label: words.month(`${value}-01`) }));

  const charted = monthsUpTo(entered[0]!, month);
  const inWard = balances.filter((row) => (row.ward ?? FORMER_STAFF) === ward);
  const byName = standingsOf(inWard, charted, settings.keepCounters).sort((a, b) =>
    compare(a.now.name, b.now.name),
  );
  const standings = order === 'person' ? byName : byName.toSorted(byGap(order));
  const onOpen = (employee: string): void => setOpen({ dialog: 'account', employee });
  const adjust = (employee: string): void => setOpen({ dialog: 'adjustment', employee });
  const close = (): void => setOpen(undefined);

  return (
    <>
      <div class="balances-bar">
        <SelectField label={say.ward} value={ward} options={wards} onValue={setWard} />
        <SelectField label={say.upTo} value={month} options={monthOptions(entered)} onValue={setMonth} />
        <SelectField
          label={say.order}
          value={order}
          options={ORDERS.map((value) => ({ value, label: say[value] }))}
          onValue={setOrder}
        />
        <span class="spacer" />
        <div class="row no-print">
          <Tabs
            label={say.view}
            value={view}
            tabs={VIEWS.map((value) => ({ value, label: say[value] }))}
            onValue={setView}
          />
          <Button disabled={byName.length === 0} onClick={() => adjust(byName[0]!.now.employee)}>
            {say.adjust}
          </Button>
        </div>
      </div>
      {standings.length === 0 ? (
        <Empty>{say.noneInWard}</Empty>
      ) : view === 'charts' ? (
        <Charts standings={standings} months={charted} onOpen={onOpen} />
      ) : (
        <Figures
          label={say.figures}
          heading={{ title: say.person, cell: (row) => <PersonButton row={row} onOpen={onOpen} /> }}
          rows={standings.map(({ now }) => now)}
        />
      )}
      {open?.dialog === 'account' && (
        <AccountDialog
          rows={balances.filter(({ employee }) => employee === open.employee)}
          onAdjust={() => adjust(open.employee)}
          onClose={close}
        />
      )}
      {open?.dialog === 'adjustment' && (
        <AdjustmentDialog
          people={byName.map(({ now }) => ({ value: now.employee, label: now.name }))}
          months={monthOptions([...entered, todayIn(setup.timezone).slice(0, 7)])}
          employee={open.employee}
          month={month}
          onSaved={reload}
          onClose={close}
        />
      )}
    </>
  );
}

export function BalancesPage(): VNode {
  const say = useText(BALANCES_PAGE);
  const { api } = useClinic();
  const resource = useResource(() => api.get<{ balances: SharedBalance[] }>('/balances'), []);
  const toMonth = (
    <a class="button primary" href={href('month')}>
      {say.toMonth}
    </a>
  );
  return (
    <div class="page balances">
      <div>
        <h1>{say.title}</h1>
        <p class="muted">{say.intro}</p>
      </div>
      <Loaded resource={resource}>
        {({ balances }) =>
          balances.length > 0 ? (
            <Balances balances={balances} reload={resource.reload} />
          ) : (
            <Empty title={say.none} actions={toMonth}>
              {say.noneHelp}
            </Empty>
          )
        }
      </Loaded>
    </div>
  );
}
