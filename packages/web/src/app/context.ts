import type { ClinicView, Me } from '@turnario/intake/shapes';
import { type Language, type Page, type Words, words } from '@turnario/roster/pages';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Api } from './api.ts';
import type { Stream } from './stream.ts';
import type { Unsaved } from './unsaved.ts';

/** What every signed-in page has. */
export interface Session {
  me: Me;
  token: string;
  /** Under `/v1`. */
  api: Api;
  /** For an operator: opens a clinic, at its month. */
  chooseClinic: (id: string) => void;
  signOut: () => void;
}

/** What the pages of a clinic have besides. */
export interface OpenClinic {
  /** Kept up to date. */
  clinic: ClinicView;
  /** Under `/v1/clinics/{clinic}`. */
  api: Api;
  reload: () => Promise<void>;
  unsaved: Unsaved;
}

export const LanguageContext = createContext<[Language, (language: Language) => void]>(['en', () => {}]);
export const SessionContext = createContext<Session | undefined>(undefined);
export const ClinicContext = createContext<OpenClinic | undefined>(undefined);
export const StreamContext = createContext<Stream | undefined>(undefined);

export const useLanguage = (): Language => useContext(LanguageContext)[0];
export const useSession = (): Session => useContext(SessionContext)!;
export const useClinic = (): OpenClinic => useContext(ClinicContext)!;

/** A page of the catalogue, in the user's language. */
export const useText = <Phrases>(phrases: Page<Phrases>): Phrases => phrases[useLanguage()];
export const useWords = (): Words => words(useLanguage());
