import type { Post } from '../instance/instance.ts';
import { page } from './language.ts';
import { postName } from './violations.ts';
import type { Words } from './words.ts';

/** Changes to a case that may let it be planned. Each starts in lower case, so that several can be joined. */
export const FIXES = page(
  (w: Words) => ({
    unlock: (who: string, isRequired: boolean, target: string, when: string) =>
      `remove the lock that keeps ${who} ${isRequired ? 'on' : 'off'} ${target} ${when}`,
    lowerDemand: (post: Post, fitting: string, by: number, when: string) =>
      `ask for ${w.count(by, 'person', 'people')} fewer ${fitting} on shift ${postName(w, post)} ${when}`,
    setLimit: (label: string, from: string, to: string, who: string) =>
      `change “${label}” from ${from} to ${to} for ${who}`,
    loosenLimit: (label: string, by: string, who: string) => `loosen “${label}” by ${by} for ${who}`,
    switchOff: (label: string, who: string) => `switch off “${label}” for ${who}`,
    unpair: (who: string, colleague: string, isApart: boolean) =>
      `let ${who} work ${isApart ? 'with' : 'without'} ${colleague}`,
    everyoneIn: (wards: string) => `all the staff of ${wards}`,
    allowNights: (who: string) => `let ${who} work nights`,
    overstaff: (by: number, wards: string) =>
      `allow ${w.count(by, 'more person', 'more people')} on each shift in ${wards}`,
    pool: (role: string, ward: string, other: string) =>
      `let wards ${ward} and ${other} share their ${role} staff`,
    hire: (count: number, fitting: string, ward: string) =>
      `add ${w.count(count, 'full-time person', 'full-time people')} ${fitting} to ward ${ward}`,
    together: (changes: string[]) => `make these changes together: ${changes.join('; ')}`,
    notEnough: 'This is not enough on its own.',
  }),
  (w) => ({
    unlock: (who, isRequired, target, when) =>
      `togli il blocco che per ${who} ${isRequired ? 'impone' : 'esclude'} ${target} ${when}`,
    lowerDemand: (post, fitting, by, when) =>
      `richiedi ${w.count(by, 'persona', 'persone')} in meno ${fitting} nel turno ${postName(w, post)} ${when}`,
    setLimit: (label, from, to, who) => `porta «${label}» da ${from} a ${to} per ${who}`,
    loosenLimit: (label, by, who) => `allenta «${label}» di ${by} per ${who}`,
    switchOff: (label, who) => `disattiva «${label}» per ${who}`,
    unpair: (who, colleague, isApart) =>
      `consenti a ${who} di lavorare ${isApart ? 'con' : 'senza'} ${colleague}`,
    everyoneIn: (wards) => `tutto il personale di ${wards}`,
    allowNights: (who) => `abilita ${who} al lavoro notturno`,
    overstaff: (by, wards) => `ammetti ${w.count(by, 'persona', 'persone')} in più in ogni turno di ${wards}`,
    pool: (role, ward, other) => `condividi tra i reparti ${ward} e ${other} il personale con ruolo ${role}`,
    hire: (count, fitting, ward) =>
      `aggiungi al reparto ${ward} ${w.count(count, 'persona', 'persone')} a tempo pieno ${fitting}`,
    together: (changes) => `fai insieme queste modifiche: ${changes.join('; ')}`,
    notEnough: 'Questo da solo non basta.',
  }),
);
