import { readdir, writeFile } from 'node:fs/promises';
import { extname, join, parse } from 'node:path';
import { generateCase, type Recipe } from './generate.ts';

const CASE_EXTENSIONS = ['.json', '.yaml', '.yml', '.txt'];

const DEFAULT_RECIPES: Recipe[] = [
  { style: 'three-shift', wards: 1 },
  { style: 'nursing-home', wards: 2 },
  { style: 'twelve-hour', wards: 3 },
  { style: 'three-shift', wards: 9 },
  { style: 'three-shift', wards: 24 },
];

export async function writeDefaultCases(folder: string): Promise<void> {
  for (const recipe of DEFAULT_RECIPES) {
    const clinic = generateCase(recipe);
    await writeFile(join(folder, `${clinic.clinic}.json`), JSON.stringify(clinic));
  }
}

export async function casesIn(folder: string): Promise<{ name: string; path: string }[]> {
  const files = (await readdir(folder)).filter((file) => CASE_EXTENSIONS.includes(extname(file)));
  return files.sort().map((file) => ({ name: parse(file).name, path: join(folder, file) }));
}

export const defaultSeconds = (staff: number): number => (staff <= 100 ? 10 : staff <= 300 ? 30 : 60);
