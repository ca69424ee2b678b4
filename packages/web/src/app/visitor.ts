import { type Language, LANGUAGES } from '@turnario/roster/pages';
import { recall } from './storage.ts';

export function firstLanguage(): Language {
  const wanted = [recall('language'), ...navigator.languages].map((tag) => tag?.slice(0, 2));
  return wanted.flatMap((code) => LANGUAGES.filter((each) => each === code))[0] ?? 'en';
}

/** The token in a sign-in link. */
export const tokenIn = (link: string): string | undefined => /#token=([\w.~+/=-]+)/.exec(link)?.[1];
