import type { AlertView, Heads, TokenView, Version } from '@turnario/intake/shapes';
import { CHANGES_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import {
  type Api,
  href,
  query,
  useAction,
  useClinic,
  useResource,
  useRoute,
  useText,
  useWords,
} from '../app/index.ts';
import { Empty, ErrorNotice, Loaded, MonthPicker, Notice } from '../ui/index.ts';
import { Alerts } from './alerts.tsx';
import './changes.css';
import { HeldRepair } from './held.tsx';
import { VersionEntry } from './version.tsx';

interface MonthRecord {
  rosters: Heads[];
  versions: Version[];
  alerts: AlertView[];
  tokens: TokenView[];
}

async function alertsOf(api: Api, month: string, before?: string): Promise<AlertView[]> {
  const { alerts, next } = await api.get<{ alerts: AlertView[]; next?: string }>(
    `/alerts${query({ month, before })}`,
  );
  return next ? [...alerts, ...(await alertsOf(api, month, next))] : alerts;
}

async function recordOf(api: Api, month: string): Promise<MonthRecord> {
  // The heads are read first, so that each is among the versions.
  const { rosters } = await api.get<Pick<MonthRecord, 'rosters'>>('/rosters');
  const [{ versions }, alerts, { tokens }] = await Promise.all([
    api.get<Pick<MonthRecord, 'versions'>>(`/rosters/${month}/versions`),
    alertsOf(api, month),
    api.get<Pick<MonthRecord, 'tokens'>>('/tokens'),
  ]);
  return { rosters, versions, alerts, tokens };
}

function MonthChanges({ month }: { month: string }): VNode {
  const say = useText(CHANGES_PAGE);
  const { api } = useClinic();
  const [words, decision] = [useWords(), useAction()];
  const record = useResource(
    () => recordOf(api, month),
    [month],
    ({ type }) => type === 'ledger',
  );
  return (
    <Loaded resource={record}>
      {({ rosters, versions, alerts, tokens }) => {
        const heads = rosters.find((each) => each.month === month);
        const held = versions.find(({ version }) => version === heads?.held?.version);
        const listed = versions.filter((version) => version !== held);
        return (
          <>
            {rosters
              .filter((each) => each.held && each !== heads)
              .map((other) => (
                <Notice key={other.month}>
                  <a href={href('changes', other.month)}>{say.elsewhere(words.month(`${other.month}-01`))}</a>
                </Notice>
              ))}
            <ErrorNotice error={decision.error} />
            {held && <HeldRepair held={held} tokens={tokens} action={decision} reload={record.reload} />}
            <Alerts alerts={alerts} />
            {listed.length === 0 ? (
              <Empty
                actions={
                  <a class="button primary" href={href('month', month)}>
                    {say.openMonth}
                  </a>
                }
              >
                {say.empty}
              </Empty>
            ) : (
              <section class="stack" aria-label={say.versions}>
                <h2>{say.versions}</h2>
                <div class="versions">
                  {listed.map((version, nth) => (
                    <VersionEntry
                      key={version.version}
                      version={version}
                      tokens={tokens}
                      isInForce={version.version === heads?.published?.version}
                      startsOpen={nth === 0 && !held}
                    />
                  ))}
                </div>
              </section>
            )}
          </>
        );
      }}
    </Loaded>
  );
}

export function ChangesPage(): VNode {
  const [, month = ''] = useRoute();
  return (
    <div class="page changes">
      <MonthPicker section="changes" month={month} />
      <MonthChanges key={month} month={month} />
    </div>
  );
}
