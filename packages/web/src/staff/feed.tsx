import { STAFF_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { query, useLanguage, useSession, useText } from '../app/index.ts';
import { Button, Field, toast } from '../ui/index.ts';

export function Feed(): VNode {
  const say = useText(STAFF_PAGE);
  const input = useRef<HTMLInputElement>(null);
  const path = `v1/feeds/${encodeURIComponent(useSession().token)}/calendar.ics${query({ lang: useLanguage() })}`;
  const address = new URL(path, document.baseURI).href;
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(address);
      toast(say.copied);
    } catch {
      // A page served over plain HTTP has no clipboard.
      input.current!.select();
      toast(say.copyByHand);
    }
  };
  return (
    <div class="card stack">
      <p>{say.feedHelp}</p>
      <a class="button primary" href={address.replace(/^https?:/, 'webcal:')}>
        {say.subscribe}
      </a>
      <Field label={say.feedAddress} hint={say.feedByHand}>
        {(control) => <input {...control} ref={input} readOnly value={address} />}
      </Field>
      <Button onClick={copy}>{say.copy}</Button>
      <p class="muted small">{say.feedIsPrivate}</p>
    </div>
  );
}
