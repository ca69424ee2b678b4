import type { IssuedToken } from '@turnario/intake/shapes';
import { PEOPLE_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { useText } from '../../app/index.ts';
import { Button, Field, Notice } from '../../ui/index.ts';

function Secret({ label, value }: { label: string; value: string }): VNode {
  const say = useText(PEOPLE_PAGE).access;
  const input = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState('');
  const copy = async (): Promise<void> => {
    input.current!.select();
    try {
      await navigator.clipboard.writeText(value);
      setOutcome(say.copied);
    } catch {
      // A page served over plain HTTP has no clipboard.
      setOutcome(say.copyByHand);
    }
  };
  return (
    <Field label={label}>
      {(control) => (
        <>
          <div class="row">
            <input {...control} ref={input} class="spacer secret" readOnly value={value} />
            <Button aria-label={`${say.copy}: ${label}`} onClick={copy}>
              {say.copy}
            </Button>
          </div>
          <p class="muted small" role="status">
            {outcome}
          </p>
        </>
      )}
    </Field>
  );
}

/** What the server shows only once. A link holds its token, so the token is shown only without one. */
export function Secrets({ issued }: { issued: IssuedToken }): VNode {
  const say = useText(PEOPLE_PAGE).access;
  const shown = (issued.link ? (['link'] as const) : (['token', 'secret'] as const)).filter(
    (part) => issued[part],
  );
  return (
    <>
      <Notice tone="warning">{shown.length > 0 ? say.once : say.lost}</Notice>
      {shown.map((part) => (
        <Secret key={issued[part]} label={say.secrets[part]} value={issued[part]!} />
      ))}
    </>
  );
}
