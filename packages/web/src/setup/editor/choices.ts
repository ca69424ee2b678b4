import { EDITOR_PAGE, type Language } from '@turnario/roster/pages';
import type { Choice } from './fields.ts';

export const choicesOf = (labels: Record<string, string>): Choice[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

export const yesOrNo = (language: Language): Choice[] => [
  { value: true, label: EDITOR_PAGE[language].yes },
  { value: false, label: EDITOR_PAGE[language].no },
];

export const LANGUAGE_NAMES: Record<Language, string> = { it: 'Italiano', en: 'English' };
