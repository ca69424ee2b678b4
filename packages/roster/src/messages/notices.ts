import { page } from './language.ts';

/** What staff and coordinators are told. No sentence says why a shift changed. */
export const NOTICES = page(
  {
    greeting: (name: string) => `Hello ${name},`,
    roster: {
      subject: (month: string) => `Your shifts for ${month}`,
      lead: (month: string) => `The roster for ${month} has been published. These are your shifts:`,
    },
    change: {
      subjectOne: (on: string) => `Shift change ${on}`,
      subjectMany: (count: number, from: string) => `${count} changes to your shifts, the first ${from}`,
      lead: 'Your shifts have changed.',
      now: (shift: string) => `Now: ${shift}`,
      before: (shift: string) => `Was: ${shift}`,
      noShift: 'no shift',
      rest: 'Your other shifts stay as they were. If anything is wrong, speak to your coordinator.',
    },
    alert: {
      subjects: {
        GAP: 'The roster needs your attention',
        SHIFT_UNDER_WAY: 'A shift under way needs cover',
        APPROVAL_NEEDED: 'Roster changes to approve',
        NO_REPAIR: 'The roster could not be repaired',
      },
      leads: {
        GAP: (month: string) => `The roster for ${month} now leaves a shift short or breaks a rule.`,
        SHIFT_UNDER_WAY: () =>
          'Someone is absent from a shift that has already started. Such a shift is never reassigned automatically: please call a substitute.',
        APPROVAL_NEEDED: (month: string) =>
          `A repair of the roster for ${month} is waiting for your approval. Its changes take effect, and staff are told of them, only once you approve it.`,
        NO_REPAIR: (month: string) =>
          `No repair was found for the roster for ${month}. Any shifts of those absent have been removed, and nobody else has been moved.`,
      },
      openShifts: 'Shifts to cover',
      substitutes: (names: string) => `Substitutes, the best first: ${names}`,
      nobody: 'Nobody can take it without breaking a rule.',
      proposed: 'Proposed changes',
      violations: 'Rules not met',
      why: 'Why',
      fixes: 'What would help',
      more: (count: number) => `…and ${count} more`,
    },
    footer: (clinic: string, month: string, version: number) =>
      `${clinic}, roster for ${month}, version ${version}. If two messages disagree, the higher version holds.`,
  },
  {
    greeting: (name) => `Ciao ${name},`,
    roster: {
      subject: (month) => `I tuoi turni di ${month}`,
      lead: (month) => `sono usciti i turni di ${month}. Ecco i tuoi:`,
    },
    change: {
      subjectOne: (on) => `Cambio turno per ${on}`,
      subjectMany: (count, from) => `${count} modifiche ai tuoi turni, la prima per ${from}`,
      lead: 'i tuoi turni sono cambiati.',
      now: (shift) => `Ora: ${shift}`,
      before: (shift) => `Prima: ${shift}`,
      noShift: 'nessun turno',
      rest: 'Gli altri turni restano invariati. Se qualcosa non torna, rivolgiti a chi coordina il reparto.',
    },
    alert: {
      subjects: {
        GAP: 'Turni da sistemare',
        SHIFT_UNDER_WAY: 'Turno in corso da coprire',
        APPROVAL_NEEDED: 'Modifiche ai turni da approvare',
        NO_REPAIR: 'Ricalcolo dei turni non riuscito',
      },
      leads: {
        GAP: (month) => `Nel piano di ${month} c'è un turno scoperto o una regola non rispettata.`,
        SHIFT_UNDER_WAY: () =>
          'Una persona è assente da un turno già iniziato. Un turno in corso non viene mai riassegnato in automatico: occorre chiamare chi può sostituirla.',
        APPROVAL_NEEDED: (month) =>
          `Il ricalcolo dei turni di ${month} attende la tua approvazione. Solo allora le modifiche saranno valide e verranno comunicate al personale.`,
        NO_REPAIR: (month) =>
          `Il ricalcolo dei turni di ${month} non ha trovato una soluzione. Gli eventuali turni di chi è assente sono stati tolti; gli altri restano invariati.`,
      },
      openShifts: 'Turni da coprire',
      substitutes: (names) => `Chi può coprirlo, in ordine di preferenza: ${names}`,
      nobody: 'Nessuno può coprirlo senza violare una regola.',
      proposed: 'Modifiche proposte',
      violations: 'Regole non rispettate',
      why: 'Perché',
      fixes: 'Possibili rimedi',
      more: (count) => `…e ancora ${count}`,
    },
    footer: (clinic, month, version) =>
      `${clinic}, turni di ${month}, versione ${version}. Se due messaggi non concordano, vale la versione più alta.`,
  },
);
