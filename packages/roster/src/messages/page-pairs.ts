import { page } from './language.ts';

/** The form for people who work together or apart. */
export const PAIRS_PAGE = page(
  {
    add: 'Add a pair',
    empty: 'Nobody is tied to anyone. Add a pair for a trainee and a mentor, or for two who must not meet.',
    employee: 'Person',
    colleague: 'Colleague',
    kind: 'Rule',
    kinds: { together: 'Works only with the colleague', apart: 'Never on the same shift' },
    always: 'Always together',
    mutual: 'Both ways',
    mutualHelp: 'If yes, the colleague too works only with this person.',
    from: 'From',
    fromHelp: 'If empty, from the start.',
    to: 'To',
    toHelp: 'If empty, with no end.',
    removal: 'These two will be planned like anyone else.',
  },
  {
    add: 'Aggiungi una coppia',
    empty: 'Nessuna coppia. Aggiungine una per un affiancamento, o per due persone da tenere separate.',
    employee: 'Persona',
    colleague: 'Collega',
    kind: 'Regola',
    kinds: { together: 'Lavora solo con il collega', apart: 'Mai nello stesso turno' },
    always: 'Sempre insieme',
    mutual: 'Reciproco',
    mutualHelp: 'Se sì, anche il collega lavora solo con questa persona.',
    from: 'Dal',
    fromHelp: 'Se vuoto, da sempre.',
    to: 'Al',
    toHelp: 'Se vuoto, senza scadenza.',
    removal: 'Le due persone saranno pianificate come tutte le altre.',
  },
);
