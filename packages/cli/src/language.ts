import { parseArgs } from 'node:util';
import { asLanguage, type Language } from '@turnario/roster';

/** Found before the arguments are parsed, because help and the parser's errors need it. */
export function languageOf(args: string[], env: NodeJS.ProcessEnv): Language {
  const { lang } = parseArgs({ args, strict: false, options: { lang: { type: 'string' } } }).values;
  const system = (env.LC_ALL || env.LC_MESSAGES || env.LANG)?.split(/[-_.@]/)[0];
  return asLanguage(lang) ?? asLanguage(system) ?? 'en';
}
