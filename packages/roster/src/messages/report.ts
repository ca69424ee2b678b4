import type { Status } from '../roster.ts';
import { page } from './language.ts';

/** The headings, legends and verdicts of a roster shown to people. */
export const REPORT = page(
  {
    /** From Monday. */
    weekdays: ['mo', 'tu', 'we', 'th', 'fr', 'sa', 'su'],
    totals: { hours: 'Hours', due: 'Due', balance: 'Balance', nights: 'Nights', weekends: 'Wknd' },
    states: { SN: 'after a night', R: 'rest', F: 'absence' },
    legend: {
      weekend: 'weekend',
      holiday: 'holiday',
      otherWard: 'in another ward',
      onDuty: 'minimum, then people on duty',
      above: 'above the minimum',
      breach: 'too few or too many',
    },
    lent: (shift: string, ward: string, on: string) => `${shift} in ${ward} ${on}`,
    status: {
      optimal: 'The roster is legal, and proven to be the best possible.',
      feasible: 'The roster is legal: it keeps every hard rule.',
      relaxed: 'No legal roster was found. This one breaks only rules that may give way.',
      infeasible: 'No legal roster exists: the requirements cannot all hold.',
      unknown: 'No legal roster was found, though one may exist. Try a longer search with --time.',
    } satisfies Record<Status, string>,
    illegal: (violations: number) =>
      `The roster is not legal: ${violations} ${violations === 1 ? 'violation' : 'violations'}.`,
    objective: (cost: string) => `Objective ${cost} (lower is better).`,
    bound: (cost: string) => `No roster can be below ${cost}.`,
    violations: 'Violations',
    conflicts: 'In conflict',
    remaining: 'Remaining penalties',
    byTerm: 'Penalties, term by term',
    byPerson: 'Penalties, person by person',
    formerStaff: 'No longer on the staff',
    noPenalty: (people: string) => `No penalty: ${people}.`,
    more: (count: number) => `and ${count} more`,
    checkListsAll: 'turnario check lists them all.',
    changes: (count: number) => `Days changed from the previous roster: ${count}.`,
  },
  {
    weekdays: ['lu', 'ma', 'me', 'gi', 've', 'sa', 'do'],
    totals: { hours: 'Ore', due: 'Dovute', balance: 'Saldo', nights: 'Notti', weekends: 'Fest.' },
    states: { SN: 'smonto notte', R: 'riposo', F: 'assenza' },
    legend: {
      weekend: 'weekend',
      holiday: 'festivo',
      otherWard: 'in un altro reparto',
      onDuty: 'minimo, poi i presenti',
      above: 'oltre il minimo',
      breach: 'troppo pochi o troppi',
    },
    lent: (shift, ward, on) => `${shift} in ${ward} ${on}`,
    status: {
      optimal: 'Il piano è regolare, ed è dimostrato che non ne esiste uno migliore.',
      feasible: 'Il piano è regolare: rispetta tutte le regole obbligatorie.',
      relaxed: 'Non è stato trovato un piano regolare. Questo viola soltanto regole derogabili.',
      infeasible: 'Non esiste un piano regolare: i vincoli non possono valere tutti insieme.',
      unknown:
        'Non è stato trovato un piano regolare, ma potrebbe esistere. Prova ad allungare la ricerca con --time.',
    },
    illegal: (violations) =>
      `Il piano non è regolare: ${violations} ${violations === 1 ? 'violazione' : 'violazioni'}.`,
    objective: (cost) => `Obiettivo ${cost} (più è basso, meglio è).`,
    bound: (cost) => `Nessun piano può scendere sotto ${cost}.`,
    violations: 'Violazioni',
    conflicts: 'Vincoli in conflitto',
    remaining: 'Penalità rimaste',
    byTerm: 'Penalità, voce per voce',
    byPerson: 'Penalità, persona per persona',
    formerStaff: 'Non più in organico',
    noPenalty: (people) => `Nessuna penalità: ${people}.`,
    more: (count) => (count === 1 ? "e un'altra" : `e altre ${count}`),
    checkListsAll: 'turnario check le elenca tutte.',
    changes: (count) => `Giornate cambiate rispetto al piano precedente: ${count}.`,
  },
);
