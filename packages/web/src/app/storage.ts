type Key = 'token' | 'clinic' | 'language' | 'ward';

/** A tab keeps its own value, so a staff link opened beside it does not sign a coordinator out. */
function inStores<Result>(use: (store: Storage) => Result): Result[] {
  try {
    return [sessionStorage, localStorage].map(use);
  } catch {
    // The browser forbids storage: the page works until it is closed.
    return [];
  }
}

export const recall = (key: Key): string | undefined =>
  inStores((store) => store.getItem(`turnario.${key}`)).find(Boolean) ?? undefined;

export function keep(key: Key, value: string | undefined): void {
  inStores((store) =>
    value ? store.setItem(`turnario.${key}`, value) : store.removeItem(`turnario.${key}`),
  );
}
