import { useEffect, useState } from 'preact/hooks';

/** `#/month/2027-03` of `href('month', '2027-03')`. */
export const href = (...parts: string[]): string => `#/${parts.map(encodeURIComponent).join('/')}`;

export function navigate(to: string, { replace = false } = {}): void {
  if (replace) location.replace(to);
  else location.assign(to);
}

function partsOf(hash: string): string[] {
  try {
    return hash.startsWith('#/') ? hash.slice(2).split('/').filter(Boolean).map(decodeURIComponent) : [];
  } catch {
    return [];
  }
}

/** The parts of the address: `['setup', 'staff']`. */
export function useRoute(): string[] {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const update = (): void => setHash(location.hash);
    update();
    addEventListener('hashchange', update);
    return () => removeEventListener('hashchange', update);
  }, []);
  return partsOf(hash);
}
