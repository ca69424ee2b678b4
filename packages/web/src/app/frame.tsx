import { APP_PAGE, type Language, LANGUAGES } from '@turnario/roster/pages';
import type { ComponentChildren, VNode } from 'preact';
import { useContext, useEffect, useErrorBoundary } from 'preact/hooks';
import { Button, Notice } from '../ui/index.ts';
import { LanguageContext, SessionContext, useText } from './context.ts';
import { useRoute } from './router.ts';
import './frame.css';

const OWN_NAMES: Record<Language, string> = { en: 'English', it: 'Italiano' };

function Guarded({ children }: { children: ComponentChildren }): VNode {
  const say = useText(APP_PAGE);
  const [error, reset] = useErrorBoundary(reportError) as [unknown, () => void];
  useEffect(() => void (error && reset()), [useRoute().join('/')]);
  if (!error) return <>{children}</>;
  return (
    <div class="page">
      <Notice tone="danger" actions={<Button onClick={() => location.reload()}>{say.retry}</Button>}>
        {say.broken}
      </Notice>
    </div>
  );
}

/** The bar on top of every page, and the page under it. */
export function Frame({ bar, children }: { bar?: ComponentChildren; children: ComponentChildren }): VNode {
  const say = useText(APP_PAGE);
  const [language, setLanguage] = useContext(LanguageContext);
  const session = useContext(SessionContext);
  return (
    <>
      <header class="top-bar">
        <button class="skip" onClick={() => document.querySelector('main')!.focus()}>
          {say.skip}
        </button>
        <span class="brand">
          <img src="assets/icon.svg" alt="" width={22} height={22} />
          Turnario
        </span>
        {bar}
        <span class="spacer" />
        <select
          aria-label={say.language}
          value={language}
          onChange={({ currentTarget }) => setLanguage(currentTarget.value as Language)}
        >
          {LANGUAGES.map((each) => (
            <option key={each} value={each} lang={each}>
              {OWN_NAMES[each]}
            </option>
          ))}
        </select>
        {session && (
          <Button variant="quiet" onClick={session.signOut}>
            {say.signOut}
          </Button>
        )}
      </header>
      <main tabIndex={-1}>
        <Guarded>{children}</Guarded>
      </main>
    </>
  );
}
