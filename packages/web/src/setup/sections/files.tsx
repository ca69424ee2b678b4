import type { Heads } from '@turnario/intake/shapes';
import { WELCOME_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import {
  addMonths,
  todayIn,
  useAction,
  useClinic,
  useResource,
  useSession,
  useText,
} from '../../app/index.ts';
import { Button, ErrorNotice, Icon, Notice } from '../../ui/index.ts';
import { FileChooser } from '../files/chooser.tsx';
import { MonthField } from '../files/month-field.tsx';
import { OwnLetters } from '../files/own-letters.tsx';
import { ReplaceDialog } from '../files/replace.tsx';
import type { UploadedCase } from '../files/summary.tsx';

export function FilesSection(): VNode {
  const say = useText(WELCOME_PAGE);
  const { api, clinic } = useClinic();
  const { api: root } = useSession();
  const download = useAction();
  const thisMonth = todayIn(clinic.setup.timezone).slice(0, 7);
  const [uploaded, setUploaded] = useState<UploadedCase>();
  const [chosenMonth, setMonth] = useState<string>();
  const firstPlanned = useResource(() => api.get<{ rosters: Heads[] }>('/rosters'), []).data?.rosters[0]
    ?.month;
  const usualMonth = firstPlanned ? addMonths(firstPlanned, -1) : thisMonth;
  const month = chosenMonth ?? usualMonth;
  const [history, setHistory] = useState<{ days: number; people: number }>();
  return (
    <>
      <section class="card stack">
        <h2>{say.export}</h2>
        <p class="muted">{say.exportHelp}</p>
        <div class="row">
          <Button
            busy={download.busy}
            onClick={() => download.run(() => api.download('/case.xlsx', `${clinic.id}.xlsx`))}
          >
            <Icon name="download" />
            {say.exportAction}
          </Button>
        </div>
        <ErrorNotice error={download.error} />
      </section>
      <section class="card stack">
        <h2>{say.replace}</h2>
        <p class="muted">{say.replaceHelp}</p>
        <FileChooser
          label={say.choose}
          hint={say.drop}
          onChosen={() => setUploaded(undefined)}
          onFiles={async (files) => setUploaded(await root.post<UploadedCase>('/uploads/case', { files }))}
        />
        {uploaded && <ReplaceDialog uploaded={uploaded} onClose={() => setUploaded(undefined)} />}
      </section>
      <section class="card stack">
        <h2>{say.history}</h2>
        <p class="muted">{say.historyHelp}</p>
        <div class="row">
          <MonthField
            label={say.historyMonth}
            hint={say.historyMonthHelp}
            first={addMonths(usualMonth, -12)}
            count={25}
            value={month}
            onValue={setMonth}
          />
        </div>
        <FileChooser
          label={say.chooseGrid}
          hint={say.dropGrid}
          onChosen={() => setHistory(undefined)}
          onFiles={async (files) => setHistory(await api.post('/uploads/history', { files, month }))}
        />
        {history && <Notice tone="success">{say.historyDone(history.days, history.people)}</Notice>}
      </section>
      <OwnLetters />
    </>
  );
}
