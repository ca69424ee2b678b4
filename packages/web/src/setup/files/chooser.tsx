import { sumOf, WELCOME_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction, useText } from '../../app/index.ts';
import { Icon } from '../../ui/index.ts';
import { FileProblems } from './problems.tsx';

export interface SentFile {
  name: string;
  base64: string;
}

/** The server's own limit is a setting, and lower by default. This one spares the browser a file chosen by mistake. */
const MOST_MEGABYTES = 50;

const sent = (file: File, unreadable: string): Promise<SentFile> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () =>
      resolve({ name: file.name, base64: (reader.result as string).split('base64,')[1] ?? '' });
    reader.onerror = () => reject(new Error(`${file.name}: ${unreadable}`));
    reader.readAsDataURL(file);
  });

interface Props {
  label: string;
  hint: string;
  /** Called first, so that what the last files gave can be put away. */
  onChosen: () => void;
  onFiles: (files: SentFile[]) => Promise<unknown>;
}

/** Files chosen or dropped, and beneath them whatever is wrong with them. */
export function FileChooser({ label, hint, onChosen, onFiles }: Props): VNode {
  const say = useText(WELCOME_PAGE);
  const action = useAction();
  const [isOver, setOver] = useState(false);
  const [chosen, setChosen] = useState('');
  const take = (files: File[]): void => {
    if (files.length === 0) return;
    void action.run(async () => {
      onChosen();
      setChosen(files.map(({ name }) => name).join(', '));
      if (sumOf(files, ({ size }) => size) > MOST_MEGABYTES * 2 ** 20) throw new Error(say.tooLarge);
      await onFiles(await Promise.all(files.map((file) => sent(file, say.unreadable))));
    });
  };
  const drag = (event: DragEvent): void => {
    event.preventDefault();
    setOver(event.type === 'dragover');
    if (event.type === 'drop') take([...(event.dataTransfer?.files ?? [])]);
  };
  return (
    <>
      <div class={isOver ? 'drop over' : 'drop'} onDragOver={drag} onDragLeave={drag} onDrop={drag}>
        <label class="button">
          <Icon name="upload" />
          {label}
          <input
            class="visually-hidden"
            type="file"
            multiple
            accept=".xlsx,.xlsm,.csv,.tsv,.txt,.json,.yaml,.yml"
            onChange={({ currentTarget }) => {
              take([...(currentTarget.files ?? [])]);
              // The same file, once corrected, must count as a new choice.
              currentTarget.value = '';
            }}
          />
        </label>
        <span class="muted">{hint}</span>
        <strong role="status">{action.busy ? say.reading : chosen}</strong>
      </div>
      <FileProblems error={action.error} />
    </>
  );
}
