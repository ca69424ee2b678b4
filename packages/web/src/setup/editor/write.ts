import { type Action, isStale, useAction, useClinic } from '../../app/index.ts';

/** A change to the clinic. Whether it is saved or someone else came first, the clinic is then read again. */
export function useWrite(): Action {
  const { reload } = useClinic();
  const action = useAction();
  const run: Action['run'] = (work) =>
    action.run(async () => {
      try {
        await work();
      } catch (error) {
        if (isStale(error)) await reload();
        throw error;
      }
      await reload();
    });
  return { ...action, run };
}
