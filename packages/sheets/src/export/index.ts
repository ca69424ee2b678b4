import type { Assignment, Instance, Language } from '@turnario/roster';
import type { ExportOptions, Selection } from './selection.ts';

export type { ExportOptions };

export const EXPORT_FORMATS = ['xlsx', 'csv', 'html', 'ics', 'hours.csv', 'hours.xlsx'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

interface Exporter {
  type: string;
  load(): Promise<(selection: Selection) => Promise<Uint8Array | string> | string>;
}

const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
const CSV = 'text/csv; charset=utf-8';

const EXPORTERS: Record<ExportFormat, Exporter> = {
  xlsx: { type: XLSX, load: async () => (await import('./workbook.ts')).rosterWorkbook },
  csv: { type: CSV, load: async () => (await import('./csv.ts')).rosterCsv },
  html: { type: 'text/html; charset=utf-8', load: async () => (await import('./html.ts')).rosterPage },
  ics: {
    type: 'text/calendar; charset=utf-8',
    load: async () => (await import('./calendar.ts')).rosterCalendar,
  },
  'hours.csv': { type: CSV, load: async () => (await import('./payroll.ts')).payrollCsv },
  'hours.xlsx': { type: XLSX, load: async () => (await import('./payroll.ts')).payrollWorkbook },
};

/** Loads what a format needs, so that a caller with a deadline need not guess how long that takes. */
export async function prepareExport(format: ExportFormat): Promise<void> {
  const exporter = EXPORTERS[format];
  await Promise.all([import('./selection.ts'), exporter.load(), exporter.type === XLSX && import('exceljs')]);
}

/** A roster as a file for people, with its media type. Throws an `InputError` for what the case does not have. */
export async function exportRoster(
  format: ExportFormat,
  instance: Instance,
  assignments: readonly Assignment[],
  language: Language,
  options: ExportOptions = {},
): Promise<{ bytes: Uint8Array; type: string }> {
  const exporter = EXPORTERS[format];
  const [{ Selection }, write] = await Promise.all([import('./selection.ts'), exporter.load()]);
  const content = await write(new Selection(instance, assignments, language, options));
  return { bytes: typeof content === 'string' ? Buffer.from(content) : content, type: exporter.type };
}
