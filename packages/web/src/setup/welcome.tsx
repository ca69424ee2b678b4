import { WELCOME_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import {
  addMonths,
  href,
  navigate,
  query,
  todayIn,
  useAction,
  useLanguage,
  useResource,
  useSession,
  useText,
  useTitle,
  useWords,
} from '../app/index.ts';
import { Button, ErrorNotice, Icon, Loaded, TextField } from '../ui/index.ts';
import { FileChooser } from './files/chooser.tsx';
import { MonthField } from './files/month-field.tsx';
import { FileProblems } from './files/problems.tsx';
import { CaseSummary, type UploadedCase } from './files/summary.tsx';

function Creation({ uploaded }: { uploaded: UploadedCase }): VNode {
  const source = uploaded.case;
  const say = useText(WELCOME_PAGE);
  const { api, chooseClinic } = useSession();
  const [words, language, action] = [useWords(), useLanguage(), useAction()];
  const [name, setName] = useState(source.clinic);
  const clinic = name.trim();
  const create = async (): Promise<void> => {
    await api.post('/clinics', { case: { ...source, clinic }, settings: { language } });
    chooseClinic(clinic);
    navigate(href('month', source.horizon.from.slice(0, 7)), { replace: true });
  };
  return (
    <>
      <p role="status">
        {say.month}: <strong>{words.month(source.horizon.from)}</strong>
      </p>
      <CaseSummary {...uploaded} />
      <div class="row">
        <TextField label={say.clinic} hint={say.clinicHelp} value={name} onValue={setName} />
      </div>
      <FileProblems error={action.error} />
      <div class="row">
        <Button variant="primary" disabled={!clinic} busy={action.busy} onClick={() => action.run(create)}>
          {say.create}
        </Button>
      </div>
    </>
  );
}

function Steps(): VNode {
  const say = useText(WELCOME_PAGE);
  const { api } = useSession();
  const download = useAction();
  const thisMonth = todayIn().slice(0, 7);
  const [month, setMonth] = useState(addMonths(thisMonth, 1));
  const [uploaded, setUploaded] = useState<UploadedCase>();
  return (
    <ol class="steps">
      <li class="card stack">
        <h2>{say.template}</h2>
        <p class="muted">{say.templateHelp}</p>
        <div class="row at-end">
          <MonthField label={say.month} first={thisMonth} count={13} value={month} onValue={setMonth} />
          <Button
            busy={download.busy}
            onClick={() =>
              download.run(() => api.download(`/template.xlsx${query({ month })}`, say.templateFile))
            }
          >
            <Icon name="download" />
            {say.download}
          </Button>
        </div>
        <ErrorNotice error={download.error} />
      </li>
      <li class="card stack">
        <h2>{say.upload}</h2>
        <FileChooser
          label={say.choose}
          hint={say.drop}
          onChosen={() => setUploaded(undefined)}
          onFiles={async (files) => setUploaded(await api.post<UploadedCase>('/uploads/case', { files }))}
        />
      </li>
      <li class="card stack">
        <h2>{say.check}</h2>
        {uploaded ? <Creation uploaded={uploaded} /> : <p class="muted">{say.checkHelp}</p>}
      </li>
    </ol>
  );
}

/** An operator's clinics, and the way from a workbook to a new one. */
export function WelcomePage(): VNode {
  const say = useText(WELCOME_PAGE);
  const { api, chooseClinic } = useSession();
  const listed = useResource(() => api.get<{ clinics: { id: string }[] }>('/clinics'), []);
  useTitle(say.clinics);
  return (
    <div class="page welcome">
      <Loaded resource={listed}>
        {({ clinics }) => (
          <>
            <h1>{clinics.length > 0 ? say.clinics : say.title}</h1>
            {clinics.length > 0 && (
              <>
                <div class="row">
                  {clinics.map(({ id }) => (
                    <Button key={id} onClick={() => chooseClinic(id)}>
                      {id}
                      <Icon name="right" />
                    </Button>
                  ))}
                </div>
                <h2>{say.another}</h2>
              </>
            )}
            <p class="muted">{say.lead}</p>
            <Steps />
          </>
        )}
      </Loaded>
    </div>
  );
}
