import { type Assignment, type Case, type HistoryEntry, type Language, type Problem } from '@turnario/roster';
import {
  caseWorkbook,
  type ExportFormat,
  type ExportOptions,
  exportRoster,
  gridHistory,
  readCaseUploads,
  readSheets,
  templateWorkbook,
  type Upload,
} from '@turnario/sheets';
import { judged } from '../rosters/judged.ts';

/** The work on files that is too slow for the thread that answers requests. All that goes in or out is plain data. */
export const JOBS = {
  template: (language: Language, month: string): Promise<Uint8Array> => templateWorkbook(language, month),

  async readCase(
    language: Language,
    uploads: Upload[],
    firstMonth: string,
  ): Promise<{ case: Case; warnings: Problem[] }> {
    const warnings: Problem[] = [];
    return { case: await readCaseUploads(uploads, language, { warnings, firstMonth }), warnings };
  },

  writeCase: (language: Language, source: Case): Promise<Uint8Array> => caseWorkbook(source, language),

  async readHistory(
    language: Language,
    uploads: Upload[],
    source: Case,
    month: string,
  ): Promise<HistoryEntry[]> {
    const sheets = [];
    for (const upload of uploads) sheets.push(...(await readSheets(upload, language)));
    return gridHistory(sheets, source, { language, month });
  },

  writeRoster(
    language: Language,
    format: ExportFormat,
    stored: { source: Case; assignments: Assignment[]; firstFree?: string },
    options: ExportOptions,
  ): ReturnType<typeof exportRoster> {
    const { instance, assignments } = judged(stored.source, stored.assignments, stored.firstFree);
    return exportRoster(format, instance, assignments, language, options);
  },
};

export type Jobs = typeof JOBS;
