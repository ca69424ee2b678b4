import { page } from './language.ts';

/** Why a plan or a repair gave no roster, when the rules are not the reason. */
export const JOBS = page(
  {
    invalidCase: (problems: string) => `The month's data is not valid:\n${problems}`,
    monthClosed: 'The month is closed, so it cannot be planned again.',
    solverFailed: (attempts: number) => `The solver stopped unexpectedly in each of ${attempts} attempts.`,
  },
  {
    invalidCase: (problems) => `I dati del mese non sono validi:\n${problems}`,
    monthClosed: 'Il mese è chiuso e non può più essere pianificato.',
    solverFailed: (attempts) =>
      `Il calcolo si è interrotto per un errore in tutti e ${attempts} i tentativi.`,
  },
);
