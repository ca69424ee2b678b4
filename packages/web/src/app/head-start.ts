/** Requests that `early.ts` made while the page's main script was still on its way. */
export interface HeadStart {
  /** Resolves once the last has been sent. */
  sent: Promise<unknown>;
  /** By `keyOf`. A request that failed gives nothing. */
  answers: Map<string, Promise<Response | undefined>>;
}

interface Asker {
  token: string;
  language: string;
}

/** The two scripts are bundled apart, so they meet on the window. */
export const shared = globalThis as { headStart?: HeadStart };

export const keyOf = ({ token, language }: Asker, url: string): string => `${token} ${language} ${url}`;

export const headersOf = ({ token, language }: Asker): Record<string, string> => ({
  authorization: `Bearer ${token}`,
  'accept-language': language,
});

/** The answer to a request that was made early. It is given once: whoever asks again wants news. */
export async function takeEarly(asker: Asker, url: string): Promise<Response | undefined> {
  const { sent, answers } = shared.headStart ?? {};
  const key = keyOf(asker, url);
  if (!answers?.has(key)) await sent;
  const answer = answers?.get(key);
  answers?.delete(key);
  return answer;
}
