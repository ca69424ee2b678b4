import type { proto } from '@turnario/platform';

export const ROLES = ['operator', 'coordinator', 'hr', 'employee'] as const;
export type Role = (typeof ROLES)[number];

/** Whose credential a request carries. Only an operator has no clinic. */
export interface Caller {
  role: Role;
  tokenId: string;
  clinic?: string;
  employee?: string;
}

/** The roles that each kind of route lets in. An open one asks for no credential. */
export const ADMITTED = {
  open: ROLES,
  anyone: ROLES,
  operator: ['operator'],
  coordinator: ['operator', 'coordinator'],
  hr: ['operator', 'coordinator', 'hr'],
  /** By a Standard Webhooks signature, and never by a bearer token. */
  signed: ['hr'],
  employee: ['employee'],
} as const satisfies Record<string, readonly Role[]>;
export type Access = keyof typeof ADMITTED;

export const admits = (access: Access, role: Role): boolean =>
  (ADMITTED[access] as readonly Role[]).includes(role);

export const actorOf = ({ role, tokenId }: Caller): proto.Actor => ({ role, tokenId });
