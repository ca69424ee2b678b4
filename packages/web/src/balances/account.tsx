import type { Entry, SharedBalance } from '@turnario/intake/shapes';
import { BALANCES_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { query, useClinic, useLanguage, useResource, useText, useWords } from '../app/index.ts';
import { Button, type Column, Dialog, Loaded, Table } from '../ui/index.ts';
import { Figures, tenths } from './figures.tsx';
import { BURDENS } from './standings.ts';

interface Props {
  /** One person's, at least one. */
  rows: SharedBalance[];
  onAdjust: () => void;
  onClose: () => void;
}

/** Someone's months, and the ledger's entries that they are sums of. */
export function AccountDialog({ rows, onAdjust, onClose }: Props): VNode {
  const say = useText(BALANCES_PAGE);
  const words = useWords();
  const language = useLanguage();
  const { api, clinic } = useClinic();
  const { employee, name } = rows[0]!;
  const entries = useResource(
    () => api.get<{ entries: Entry[] }>(`/entries${query({ employee })}`),
    [employee],
  );

  const dates = new Intl.DateTimeFormat(language === 'en' ? 'en-GB' : language, {
    dateStyle: 'medium',
    timeZone: clinic.setup.timezone,
  });
  const month = { title: say.month, cell: (row: { month: string }) => words.month(`${row.month}-01`) };
  const shifts = (count: number): string =>
    count === 0 ? '' : (count > 0 ? '+' : '−') + words.number(tenths(Math.abs(count)));
  const columns: Column<Entry>[] = [
    month,
    {
      title: say.entry,
      cell: ({ kind, version, reason }) => (
        <>
          {say.kinds[kind as keyof typeof say.kinds] ?? kind}
          <span class="muted entry-note">{reason || (version && say.version(version))}</span>
        </>
      ),
    },
    { title: say.hours, numeric: true, cell: ({ balanceMinutes }) => words.signedHours(balanceMinutes) },
    ...BURDENS.map((burden) => ({
      title: say[burden],
      numeric: true,
      cell: (entry: Entry) => shifts(entry[burden]),
    })),
    { title: say.enteredOn, numeric: true, cell: ({ at }) => dates.format(new Date(at)) },
  ];
  return (
    <Dialog
      wide
      title={say.accountOf(name)}
      onClose={onClose}
      actions={<Button onClick={onAdjust}>{say.adjust}</Button>}
    >
      <Figures label={say.byMonth} heading={month} rows={rows.toReversed()} />
      <h3>{say.entries}</h3>
      <p class="muted small">{say.entriesHelp}</p>
      <Loaded resource={entries}>
        {({ entries }) => <Table label={say.entries} columns={columns} rows={entries.toReversed()} />}
      </Loaded>
    </Dialog>
  );
}
