import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';

/** Objectives by case name: from a JSON object, or from a CSV file's first column and its `best_known`. */
export async function readReferences(path: string | undefined): Promise<Map<string, number>> {
  if (path === undefined) return new Map();
  const text = await readFile(path, 'utf8');
  const entries =
    extname(path) === '.csv' ? bestKnownIn(text) : Object.entries(JSON.parse(text) as Record<string, number>);
  const bad = entries.find(([, objective]) => !Number.isFinite(objective));
  if (bad) throw new Error(`${path}: the objective of "${bad[0]}" is not a number.`);
  return new Map(entries);
}

function bestKnownIn(text: string): [string, number][] {
  const [header, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((cells) => [cells[0]!, Number(cells[header!.indexOf('best_known')])]);
}
