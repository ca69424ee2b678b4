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
      changed: 'changed',
      changedOtherWard: 'changed, in another ward',
      border: 'earlier days are frozen',
      onDuty: 'minimum, then people on duty',
      above: 'above the minimum',
      below: 'below a minimum that is a wish',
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
    bound: (cost: string, gap: string) =>
      `No roster can be below ${cost}, so this one is at most ${gap}% above the best.`,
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
    changesByPerson: 'Changes, person by person',
    nothingChanges: 'Nothing changes from the previous roster.',
    changed: (days: number, people: number) =>
      `${days} ${days === 1 ? 'day changes' : 'days change'}, for ${people} ${people === 1 ? 'person' : 'people'}.`,
    noShift: 'off',
    inWard: (shift: string, ward: string) => `${shift} in ${ward}`,
    why: 'Why',
    blockers: 'What blocked the search most',
    certainFixes: 'What fixes it (each was tried, and is enough alone)',
    possibleFixes: 'What might help (not confirmed)',
    tryRelax: (rules: string) =>
      `--relax looks for the best roster that breaks only the rules that may give way (${rules}), as little as possible.`,
    relaxFellShort: 'Relaxing is not enough: only the rules in the "relax" list of the case may give way.',
  },
  {
    weekdays: ['lu', 'ma', 'me', 'gi', 've', 'sa', 'do'],
    totals: { hours: 'Ore', due: 'Dovute', balance: 'Saldo', nights: 'Notti', weekends: 'Fest.' },
    states: { SN: 'smonto notte', R: 'riposo', F: 'assenza' },
    legend: {
      weekend: 'weekend',
      holiday: 'festivo',
      otherWard: 'in un altro reparto',
      changed: 'cambiato',
      changedOtherWard: 'cambiato, in un altro reparto',
      border: 'i giorni prima sono congelati',
      onDuty: 'minimo, poi i presenti',
      above: 'oltre il minimo',
      below: 'sotto un minimo flessibile',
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
    bound: (cost, gap) =>
      `Nessun piano può scendere sotto ${cost}: questo supera il migliore al massimo del ${gap}%.`,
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
    changesByPerson: 'Modifiche, persona per persona',
    nothingChanges: 'Non cambia nulla rispetto al piano precedente.',
    changed: (days, people) =>
      `${days === 1 ? 'Cambia 1 giornata' : `Cambiano ${days} giornate`}, per ${people} ${people === 1 ? 'persona' : 'persone'}.`,
    noShift: 'libero',
    inWard: (shift, ward) => `${shift} in ${ward}`,
    why: 'Perché',
    blockers: 'Che cosa ha ostacolato di più la ricerca',
    certainFixes: 'Come risolvere (ogni rimedio è stato provato, e basta da solo)',
    possibleFixes: 'Che cosa potrebbe aiutare (da verificare)',
    tryRelax: (rules) =>
      `Con --relax si cerca il miglior piano che violi, il meno possibile, soltanto le regole derogabili (${rules}).`,
    relaxFellShort: `Le deroghe non bastano: sono derogabili soltanto le regole nell'elenco "relax" del caso.`,
  },
);
