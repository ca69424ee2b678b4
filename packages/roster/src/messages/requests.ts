import { page } from './language.ts';

/** Why the API turns a request away. Users' values arrive already quoted. */
export const REQUESTS = page(
  {
    unauthenticated: 'This needs a valid token, sent as "Authorization: Bearer TOKEN".',
    unsigned:
      "This needs a Standard Webhooks signature, at most five minutes old, made with the secret of one of the clinic's hr tokens.",
    forbidden: (role: string) => `A token with the role ${role} may not do this.`,
    notFound: 'There is nothing at this address.',
    malformed: 'The request is not well formed.',
    notJson: 'The body is not valid JSON in UTF-8.',
    unsupportedType: (types: string) => `The body's Content-Type must be ${types}.`,
    badKey: (most: number) => `An idempotency key has 1 to ${most} characters.`,
    keyReused: 'This idempotency key was already used for a different request.',
    staleRevision: (revision: number) =>
      `Someone else has changed the clinic, which is now at revision ${revision}. Read it again, then repeat your change.`,
    tooLarge: (limit: number) => `The body is over the limit of ${limit} bytes.`,
    tooLargeToStore: (size: number, limit: number) =>
      `This change would take ${size} bytes to store, over the limit of ${limit}. Nothing was changed: send it in smaller parts.`,
    tooManyEvents: (count: number, limit: number) =>
      `The batch has ${count} events, over the limit of ${limit}.`,
    rateLimited: (seconds: number) => `Too many requests. Try again in ${seconds} s.`,
    unavailable: 'The service cannot answer just now. Try again, with the same idempotency key.',
    failed: 'Something went wrong on the server. The trace id finds it in the logs.',
    clinicExists: (id: string) => `The clinic ${id} already exists.`,
    full: (limit: number) => `There are already ${limit}, which is the limit. Remove one first.`,
    mustBe: (expected: string) => `expected ${expected}, as in the address`,
    unaddressable: 'this id cannot be part of an address; choose another',
    unknownField: (name: string) => `unknown field ${name}`,
    unknownEmployee: (id: string) => `unknown employee ${id}`,
    onlyForEmployee: 'a token with the role employee names one, and no other token does',
    notInSetup: 'not part of the setup; it has an address of its own',
    tooOld: (date: string, first: string) => `${date} is too far back: the record is closed before ${first}`,
    inFuture: 'this instant is in the future; expected when the change happened',
    badEmail: 'expected one email address, such as name@example.org',
    privateTarget: 'this address is private or local, and the operator has not allowed those',
    credentialsInUrl: 'expected an address with no user name or password in it',
  },
  {
    unauthenticated: 'Serve un token valido, inviato come "Authorization: Bearer TOKEN".',
    unsigned:
      'Serve una firma Standard Webhooks, non più vecchia di cinque minuti, fatta con il segreto di un token hr della struttura.',
    forbidden: (role) => `Un token con ruolo ${role} non può eseguire questa operazione.`,
    notFound: "A questo indirizzo non c'è nulla.",
    malformed: 'La richiesta non è ben formata.',
    notJson: 'Il corpo della richiesta non è JSON valido in UTF-8.',
    unsupportedType: (types) => `Il Content-Type del corpo deve essere ${types}.`,
    badKey: (most) => `Una chiave di idempotenza ha da 1 a ${most} caratteri.`,
    keyReused: 'Questa chiave di idempotenza è già stata usata per una richiesta diversa.',
    staleRevision: (revision) =>
      `Qualcun altro ha modificato la struttura, che ora è alla revisione ${revision}. Ricaricala e ripeti la modifica.`,
    tooLarge: (limit) => `Il corpo della richiesta supera il limite di ${limit} byte.`,
    tooLargeToStore: (size, limit) =>
      `Per salvare questa modifica servirebbero ${size} byte, oltre il limite di ${limit}. Non è cambiato nulla: inviala in più parti.`,
    tooManyEvents: (count, limit) => `Il lotto ha ${count} eventi, oltre il limite di ${limit}.`,
    rateLimited: (seconds) => `Troppe richieste. Riprova tra ${seconds} s.`,
    unavailable: 'Al momento il servizio non può rispondere. Riprova con la stessa chiave di idempotenza.',
    failed: "Si è verificato un errore sul server. L'id della traccia permette di ritrovarlo nei log.",
    clinicExists: (id) => `La struttura ${id} esiste già.`,
    full: (limit) => `Ce ne sono già ${limit}, il massimo consentito. Prima eliminane uno.`,
    mustBe: (expected) => `serve ${expected}, come nell'indirizzo`,
    unaddressable: 'questo identificativo non può far parte di un indirizzo; scegline un altro',
    unknownField: (name) => `campo sconosciuto ${name}`,
    unknownEmployee: (id) => `dipendente sconosciuto ${id}`,
    onlyForEmployee: 'va indicato per un token con ruolo employee, e solo per quello',
    notInSetup: 'non fa parte della configurazione; ha un indirizzo a sé',
    tooOld: (date, first) =>
      `${date} è troppo indietro: i dati precedenti al ${first} non sono più modificabili`,
    inFuture: 'questo istante è nel futuro; serve il momento in cui è avvenuta la modifica',
    badEmail: 'serve un solo indirizzo email, ad esempio nome@example.org',
    privateTarget: "questo indirizzo è privato o locale, e l'amministratore non li ha consentiti",
    credentialsInUrl: 'serve un indirizzo senza nome utente né password',
  },
);

export type RequestPhrases = typeof REQUESTS.en;
