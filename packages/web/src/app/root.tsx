import type { Me } from '@turnario/intake/shapes';
import { APP_PAGE, type Language } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { WelcomePage } from '../setup/index.tsx';
import { StaffPage } from '../staff/index.tsx';
import { Loaded, Notice, Toasts } from '../ui/index.ts';
import { Api } from './api.ts';
import { ClinicShell } from './clinic-shell.tsx';
import { LanguageContext, SessionContext, useText } from './context.ts';
import { Frame } from './frame.tsx';
import { useResource } from './resource.ts';
import { href, navigate, useRoute } from './router.ts';
import { SignIn } from './sign-in.tsx';
import { keep, recall } from './storage.ts';
import { firstLanguage, tokenIn } from './visitor.ts';

/** A link's token leaves the address bar at once, so that it is not copied or bookmarked by mistake. */
function takeToken(): string | undefined {
  const token = tokenIn(location.hash);
  if (token) history.replaceState(null, '', href());
  return token;
}

interface Props {
  api: Api;
  token: string;
  signOut: () => void;
}

function SignedIn({ api, token, signOut }: Props): VNode {
  const say = useText(APP_PAGE);
  const [section] = useRoute();
  const [chosen, setChosen] = useState(recall('clinic'));
  const caller = useResource(async () => {
    const me = await api.get<Me>('/me');
    if (me.role !== 'operator') return { me, clinics: [] };
    const { clinics } = await api.get<{ clinics: { id: string }[] }>('/clinics');
    return { me, clinics: clinics.map(({ id }) => id) };
  }, [chosen]);
  if (!caller.data)
    return (
      <Frame>
        <Loaded resource={caller}>{() => null}</Loaded>
      </Frame>
    );

  const { me, clinics } = caller.data;
  const chooseClinic = (id: string): void => {
    keep('clinic', id);
    setChosen(id);
    if (!clinics.includes(id)) void caller.reload();
    navigate(href('month'));
  };
  const usual = clinics.length === 1 ? clinics[0] : clinics.find((id) => id === chosen);
  const clinic = me.clinic ?? (section === 'clinics' ? undefined : usual);
  return (
    <SessionContext.Provider value={{ me, token, api, chooseClinic, signOut }}>
      {me.role === 'employee' ? (
        <Frame>
          <StaffPage />
        </Frame>
      ) : me.role === 'hr' ? (
        <Frame>
          <div class="page">
            <Notice>{say.notForPeople}</Notice>
          </div>
        </Frame>
      ) : clinic === undefined ? (
        <Frame>
          <WelcomePage />
        </Frame>
      ) : (
        <ClinicShell key={clinic} id={clinic} />
      )}
    </SessionContext.Provider>
  );
}

export function Root(): VNode {
  const [language, setLanguage] = useState(firstLanguage);
  const [{ token, wasRefused = false }, setAccess] = useState<{ token?: string; wasRefused?: boolean }>(
    () => ({
      token: takeToken() ?? recall('token'),
    }),
  );
  useEffect(() => keep('token', token), [token]);
  useEffect(() => void (document.documentElement.lang = language), [language]);
  useEffect(() => {
    const onLink = (): void => {
      const linked = takeToken();
      if (linked) setAccess({ token: linked });
    };
    addEventListener('hashchange', onLink);
    return () => removeEventListener('hashchange', onLink);
  }, []);

  const api = useMemo(() => {
    const onRefused = (): void => setAccess((now) => (now.token === token ? { wasRefused: true } : now));
    return token ? new Api({ token, language, onRefused }) : undefined;
  }, [token, language]);
  const chooseLanguage = (chosen: Language): void => {
    keep('language', chosen);
    setLanguage(chosen);
  };
  return (
    <LanguageContext.Provider value={[language, chooseLanguage]}>
      {api && token ? (
        <SignedIn key={token} api={api} token={token} signOut={() => setAccess({})} />
      ) : (
        <Frame>
          <SignIn wasRefused={wasRefused} onToken={(typed) => setAccess({ token: typed })} />
        </Frame>
      )}
      <Toasts />
    </LanguageContext.Provider>
  );
}
