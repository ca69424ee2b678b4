import type { Api } from './api.ts';
import { lastDateOf } from './months.ts';

const PAGE_SIZE = 5000;

export const DATED_TABLES = ['absences', 'locks', 'preferences'] as const;
type DatedTable = (typeof DATED_TABLES)[number];

/** Dates, both included. An end that is left out is open. */
type Period = Partial<Record<'from' | 'to', string>>;

export const periodOf = (month: string): Period => ({ from: `${month}-01`, to: lastDateOf(month) });

export const pageOf = (table: DatedTable, period: Period, offset = 0): string =>
  `/${table}?${new URLSearchParams({ ...period, limit: `${PAGE_SIZE}`, offset: `${offset}` }).toString()}`;

/** Every page of one of the clinic's dated lists. */
export async function listAll<Row>(api: Api, table: DatedTable, period: Period = {}): Promise<Row[]> {
  const rows: Row[] = [];
  for (;;) {
    const page = (await api.get<Record<DatedTable, Row[]>>(pageOf(table, period, rows.length)))[table];
    rows.push(...page);
    if (page.length < PAGE_SIZE) return rows;
  }
}
