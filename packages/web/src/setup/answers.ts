import type { Change, Explanation, Role, Version } from '@turnario/intake/shapes';

/** What the pages read of the answers on access and notices, for which intake exports no type. */

export interface TokenView {
  id: string;
  role: Role;
  employee?: string;
  label?: string;
  createdAt: string;
}

export interface IssuedToken {
  id: string;
  token?: string;
  link?: string;
  secret?: string;
}

export interface WebhookView {
  id: string;
  url: string;
}

export interface AlertView extends Pick<Version, 'month' | 'version' | 'at' | 'violations'> {
  id: string;
  kind: 'gap' | 'shift-under-way' | 'approval-needed' | 'no-repair';
  current: boolean;
  explanation?: Explanation;
  openShifts: { date: string; shift?: Change['after']; substitutes: { name: string }[] }[];
}

export interface DeliveryView extends Pick<Version, 'month' | 'version' | 'at'> {
  id: string;
  state: 'pending' | 'sent' | 'kept' | 'failed';
  channel: 'email' | 'webhook';
  name?: string;
  error?: string;
}

export interface KeptMessage extends DeliveryView {
  to?: string;
  subject?: string;
  text?: string;
}
