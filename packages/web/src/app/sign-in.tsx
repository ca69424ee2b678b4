import { APP_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button, Notice, TextField } from '../ui/index.ts';
import { useText } from './context.ts';
import { useTitle } from './resource.ts';
import { tokenIn } from './visitor.ts';

interface Props {
  wasRefused: boolean;
  onToken: (token: string) => void;
}

export function SignIn({ wasRefused, onToken }: Props): VNode {
  const say = useText(APP_PAGE);
  const [typed, setTyped] = useState('');
  useTitle(say.signIn);
  const submit = (event: Event): void => {
    event.preventDefault();
    // A header cannot hold other characters, and the server has the last word on the rest.
    onToken(tokenIn(typed) ?? typed.trim().replace(/[^!-~]/g, '?'));
  };
  return (
    <form class="card stack sign-in" onSubmit={submit}>
      <h1>{say.signIn}</h1>
      <p class="muted">{say.signInHelp}</p>
      {wasRefused && <Notice tone="danger">{say.refused}</Notice>}
      <TextField
        label={say.link}
        type="password"
        autocomplete="off"
        required
        value={typed}
        onValue={setTyped}
      />
      <Button type="submit" variant="primary">
        {say.signIn}
      </Button>
    </form>
  );
}
