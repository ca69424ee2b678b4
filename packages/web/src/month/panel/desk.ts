import { APP_PAGE } from '@turnario/roster/pages';
import { useLayoutEffect, useRef } from 'preact/hooks';
import {
  type Action,
  isStale,
  type Resource,
  useAction,
  useClinic,
  useResource,
  useText,
} from '../../app/index.ts';
import { toast } from '../../ui/index.ts';
import type { Post } from '../month.ts';
import type { Wording } from '../wording.ts';

/** What every panel works with. */
export interface Desk {
  wording: Wording;
  reload: () => Promise<unknown>;
  /** Closes the panel, and gives the focus back to the grid. */
  close: () => void;
}

export interface Edit {
  employee: string;
  date: string;
  after: Post | null;
}

export const editOf = (employee: string, date: string, post?: Post): Edit => ({
  employee,
  date,
  after: post ? { shift: post.shift, ward: post.ward } : null,
});

/** An answer about the roster shown. It follows that roster, not the stream, by which time the question may be void. */
export function useAnswer<Answer>(
  { wording }: Desk,
  ask: () => Promise<Answer>,
  inputs: unknown[],
): Resource<Answer> {
  const { roster } = wording.month;
  const resource = useResource(ask, inputs, () => false);
  const asked = useRef({ roster, reload: resource.reload });
  useLayoutEffect(() => {
    if (asked.current.roster !== roster && asked.current.reload === resource.reload) void resource.reload();
    asked.current = { roster, reload: resource.reload };
  });
  return resource;
}

interface Writing extends Action {
  write: (send: () => Promise<unknown>, done: string) => Promise<boolean>;
  /** Changes shifts in the version that was judged, and closes the panel. */
  edit: (proposal: { version: number; edits: Edit[]; acceptGaps?: boolean }, done: string) => Promise<void>;
}

/** After a write the month is read again, refused or not: a refusal often means that it has moved on. */
export function useWriting({ wording, reload, close }: Desk): Writing {
  const { api } = useClinic();
  const action = useAction();
  const { changedMeanwhile } = useText(APP_PAGE);
  const write: Writing['write'] = (send, done) =>
    action.run(async () => {
      try {
        await send();
        toast(done);
      } catch (error) {
        // The form that would say so may have gone with the shift that it was about.
        if (isStale(error)) toast(changedMeanwhile);
        throw error;
      } finally {
        await reload();
      }
    });
  const edit: Writing['edit'] = async (proposal, done) => {
    if (await write(() => api.post(`/rosters/${wording.month.roster.month}/edits`, proposal), done)) close();
  };
  return { ...action, write, edit };
}
