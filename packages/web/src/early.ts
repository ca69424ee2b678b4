// A small script that runs first. It asks for the month, so that the server judges it while the page loads.
import type { ClinicView, Heads, Me } from '@turnario/intake/shapes';
import { type HeadStart, headersOf, keyOf, shared } from './app/head-start.ts';
import { DATED_TABLES, pageOf, periodOf } from './app/lists.ts';
import { isMonth, todayIn, usualMonth } from './app/months.ts';
import { recall } from './app/storage.ts';
import { firstLanguage, tokenIn } from './app/visitor.ts';
import { headsIn, readsOf } from './month/reads.ts';

/** An answer that nobody has taken by then would be stale when they did. */
const KEPT_MS = 5000;

const answers: HeadStart['answers'] = new Map();

async function askAhead(token: string): Promise<void> {
  const asker = { token, language: firstLanguage() };
  const ask = (url: string): Promise<Response | undefined> => {
    const answer = fetch(url, { headers: headersOf(asker), cache: 'no-store' }).catch(() => undefined);
    answers.set(keyOf(asker, url), answer);
    return answer;
  };
  const read = async <Answer>(answer: Promise<Response | undefined>): Promise<Answer | undefined> => {
    const response = await answer;
    return response?.ok ? (response.clone().json() as Promise<Answer>) : undefined;
  };

  const [, section = 'month', named] = /^#\/([^/]+)\/?(.*)/.exec(location.hash) ?? [];
  const me = await read<Me>(ask('v1/me'));
  if (me?.role !== 'coordinator' || section !== 'month') return;
  const base = `v1/clinics/${encodeURIComponent(me.clinic!)}`;
  const [listed, clinic] = [ask(`${base}/rosters`), ask(base)];
  const { rosters = [] } = (await read<{ rosters: Heads[] }>(listed)) ?? {};
  const month = isMonth(named)
    ? named!
    : usualMonth(
        rosters.map((heads) => heads.month),
        todayIn((await read<ClinicView>(clinic))?.setup.timezone),
      );
  const paths = [
    ...Object.values(readsOf(headsIn(rosters, month))),
    ...DATED_TABLES.map((table) => pageOf(table, periodOf(month))),
  ];
  for (const path of paths) if (path) void ask(base + path);
}

const token = tokenIn(location.hash) ?? recall('token');
// Whatever goes wrong here, the page meets it again and says so.
if (token) shared.headStart = { answers, sent: askAhead(token).catch(() => undefined) };
setTimeout(() => delete shared.headStart, KEPT_MS);
