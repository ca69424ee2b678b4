import type { IssuedToken, TokenView, WebhookView } from '@turnario/intake/shapes';
import { PEOPLE_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useClinic, useResource, useText } from '../../app/index.ts';
import { Dialog, Loaded } from '../../ui/index.ts';
import { useDates } from '../dates.ts';
import { choicesOf } from '../editor/choices.ts';
import { RowEditor } from '../editor/row-editor.tsx';
import { Secrets } from './secrets.tsx';

export function AccessSection(): VNode {
  const say = useText(PEOPLE_PAGE).access;
  const { api } = useClinic();
  const dates = useDates();
  const [shown, setShown] = useState<{ title: string; issued: IssuedToken }>();
  const access = useResource(
    () =>
      Promise.all([
        api.get<{ tokens: TokenView[] }>('/tokens'),
        api.get<{ webhooks: WebhookView[] }>('/webhooks'),
      ]),
    [],
  );
  const create = async (path: string, body: unknown, title: string): Promise<void> => {
    const issued = await api.post<IssuedToken>(path, body);
    await access.reload();
    setShown({ title, issued });
  };
  const remove = (path: string): Promise<void> => api.delete(path).then(access.reload);
  const roleOf = ({ role }: TokenView): string => say.roles[role === 'hr' ? 'hr' : 'coordinator'];
  const nameOf = (token: TokenView): string => token.label || roleOf(token);
  return (
    <Loaded resource={access}>
      {([{ tokens }, { webhooks }]) => (
        <>
          <h2>{say.tokens}</h2>
          <RowEditor<TokenView>
            fixed
            label={say.tokens}
            rows={tokens.filter(({ role }) => role !== 'employee')}
            columns={[
              { title: say.label, cell: nameOf },
              { title: say.role, cell: roleOf },
              { title: say.created, cell: ({ createdAt }) => dates.instant(createdAt) },
            ]}
            keyOf={({ id }) => id}
            nameOf={nameOf}
            add={say.add}
            empty={say.empty}
            groups={() => [
              {
                fields: [
                  { path: ['label'], kind: 'text', label: say.label, help: say.labelHelp, required: true },
                  {
                    path: ['role'],
                    kind: 'select',
                    label: say.role,
                    choices: choicesOf(say.roles),
                    required: true,
                  },
                ],
              },
            ]}
            save={(token) => create('/tokens', token, nameOf(token))}
            removal={{
              verb: say.revoke,
              title: say.revokeTitle,
              text: () => say.revocation,
              run: ({ id }) => remove(`/tokens/${id}`),
            }}
          />
          <h2>{say.webhooks}</h2>
          <RowEditor<WebhookView>
            fixed
            label={say.webhooks}
            rows={webhooks}
            columns={[{ title: say.url, cell: ({ url }) => url }]}
            keyOf={({ id }) => id}
            nameOf={({ url }) => url}
            add={say.addWebhook}
            empty={say.noWebhooks}
            groups={() => [
              {
                fields: [
                  { path: ['url'], kind: 'url', label: say.url, placeholder: 'https://', required: true },
                ],
              },
            ]}
            save={(webhook) => create('/webhooks', webhook, say.webhooks)}
            removal={{ text: () => say.webhookRemoval, run: ({ id }) => remove(`/webhooks/${id}`) }}
          />
          {shown && (
            <Dialog title={shown.title} onClose={() => setShown(undefined)}>
              <Secrets issued={shown.issued} />
            </Dialog>
          )}
        </>
      )}
    </Loaded>
  );
}
