import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { Bus } from '@turnario/platform';
import { Documents, sha256 } from '../store/documents.ts';
import { type Caller, type Role, ROLES } from './caller.ts';

export interface TokenRecord {
  id: string;
  role: Role;
  clinic?: string;
  employee?: string;
  label?: string;
  createdAt: number;
  /** The token has 256 random bits, so a fast hash is enough. */
  hash: string;
  /** An hr token's, for signatures. Checking one takes the secret itself. */
  secret?: string;
}

/** The token that the settings hold, in the audit trail. */
const FIRST_OPERATOR = 'first';
const TOKEN = /^trn_([0-9a-f]{24})[\w-]{43}$/;

/** A clinic's tokens of one role are one document, which each of them names: checking a token takes one read. */
const ringOf = (clinic: string | undefined, role: Role): string =>
  sha256(JSON.stringify([clinic, role])).slice(0, 24);

export const newSecret = (): string => `whsec_${randomBytes(32).toString('base64')}`;

export const callerOf = ({ id, role, clinic, employee }: TokenRecord): Caller => ({
  role,
  tokenId: id,
  clinic,
  employee,
});

/** Nothing is cached, so a revocation holds at once in every replica. */
export class Tokens {
  private readonly rings: Documents<TokenRecord[]>;
  private readonly firstHash: Buffer;

  constructor(bus: Bus, firstOperatorToken: string) {
    this.rings = new Documents(bus, 'intake-tokens');
    this.firstHash = Buffer.from(sha256(firstOperatorToken));
  }

  async identify(token: string): Promise<Caller | undefined> {
    const hash = sha256(token);
    if (timingSafeEqual(Buffer.from(hash), this.firstHash))
      return { role: 'operator', tokenId: FIRST_OPERATOR };
    const ring = TOKEN.exec(token)?.[1];
    const record = ring && (await this.rings.get(ring))?.find((known) => known.hash === hash);
    return record ? callerOf(record) : undefined;
  }

  /** A clinic's, or with no clinic the operators', oldest first. */
  async list(clinic: string | undefined, role?: Role): Promise<TokenRecord[]> {
    const rings = await Promise.all(
      (role ? [role] : ROLES).map((one) => this.rings.get(ringOf(clinic, one))),
    );
    return rings.flatMap((ring) => ring ?? []).sort((a, b) => a.createdAt - b.createdAt);
  }

  /** The token is returned, and kept nowhere. */
  async issue(fields: Omit<TokenRecord, 'hash' | 'secret'>): Promise<{ token: string; secret?: string }> {
    const ring = ringOf(fields.clinic, fields.role);
    const token = `trn_${ring}${randomBytes(32).toString('base64url')}`;
    const secret = fields.role === 'hr' ? newSecret() : undefined;
    await this.rings.update(ring, (records = []) => [...records, { ...fields, hash: sha256(token), secret }]);
    return { token, secret };
  }

  revoke(clinic: string | undefined, { id, role }: Pick<TokenRecord, 'id' | 'role'>): Promise<void> {
    return this.remove(ringOf(clinic, role), (record) => record.id === id);
  }

  async revokeLinks(clinic: string, employees: string[]): Promise<void> {
    if (employees.length === 0) return;
    await this.remove(ringOf(clinic, 'employee'), ({ employee }) => employees.includes(employee!));
  }

  /** Takes the label off each of a clinic's tokens whose label matches. */
  async unlabel(clinic: string, matches: (label: string) => boolean): Promise<void> {
    const isMatch = ({ label }: TokenRecord): boolean => label !== undefined && matches(label);
    for (const role of ROLES)
      await this.rings.update(ringOf(clinic, role), (records) =>
        records?.some(isMatch)
          ? records.map((record) => (isMatch(record) ? { ...record, label: undefined } : record))
          : records,
      );
  }

  private remove(ring: string, matches: (record: TokenRecord) => boolean): Promise<void> {
    return this.rings.update(ring, (records) =>
      records?.some(matches) ? records.filter((record) => !matches(record)) : records,
    );
  }
}
