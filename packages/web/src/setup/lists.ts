import { type Api, query } from '../app/index.ts';

const PAGE = 5000;

/** Every page of one of the clinic's dated lists. */
export async function listAll<Row>(
  api: Api,
  table: 'absences' | 'locks' | 'preferences',
  from?: string,
): Promise<Row[]> {
  const rows: Row[] = [];
  for (;;) {
    const page = await api.get<Record<typeof table, Row[]>>(
      `/${table}${query({ from, offset: rows.length, limit: PAGE })}`,
    );
    rows.push(...page[table]);
    if (page[table].length < PAGE) return rows;
  }
}
