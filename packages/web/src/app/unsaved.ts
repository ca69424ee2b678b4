import { useEffect, useMemo, useState } from 'preact/hooks';

/** What was typed in each section's form and not saved. It outlives the form, until the clinic is left. */
export interface Unsaved {
  kept: ReadonlyMap<string, unknown>;
  /** Undefined forgets it. */
  keep: (section: string, typed: unknown) => void;
}

export function useUnsaved(): Unsaved {
  const kept = useMemo(() => new Map<string, unknown>(), []);
  const [count, setCount] = useState(0);
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (count > 0) addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [count]);
  const keep: Unsaved['keep'] = (section, typed) => {
    if (typed === undefined) kept.delete(section);
    else kept.set(section, typed);
    setCount(kept.size);
  };
  return { kept, keep };
}
