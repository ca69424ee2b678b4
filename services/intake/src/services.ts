import { Clinics } from '@turnario/clinic';
import type { Context, Methods } from '@turnario/platform';
import { Tokens } from './access/tokens.ts';
import type { Assets } from './page/assets.ts';
import type { Settings } from './settings.ts';
import { type Append, appender } from './store/append.ts';
import { PrivateDirectory } from './store/directory.ts';
import { Receipts } from './store/receipts.ts';

/** What a route's handler works with. */
export interface Services {
  context: Context<Settings>;
  clinics: Clinics;
  ledger: Methods<'Ledger'>;
  builder: Methods<'ModelBuilder'>;
  notifier: Methods<'Notifier'>;
  /** `directory.of(clinic)` gives `{contacts: Map<employee, {name?, email?, language?}>, coordinatorEmails, webhooks}`. */
  directory: PrivateDirectory;
  tokens: Tokens;
  receipts: Receipts;
  /** `append(clinicId, caller, idempotency, (clinic) => ({facts, answer}))` gives `{answer, position}`. */
  append: Append;
  /** The page's files. */
  assets: Assets;
  /** With no slash at its end. */
  publicUrl: () => string;
}

export function servicesOf(context: Context<Settings>, assets: Assets, publicUrl: () => string): Services {
  const { bus } = context;
  const clinics = new Clinics(context, 'intake-snapshots');
  const directory = new PrivateDirectory(context, clinics);
  const receipts = new Receipts(context);
  const tokens = new Tokens(bus, context.settings.OPERATOR_TOKEN);
  return {
    context,
    clinics,
    ledger: bus.client('Ledger'),
    builder: bus.client('ModelBuilder'),
    notifier: bus.client('Notifier'),
    directory,
    tokens,
    receipts,
    append: appender({ context, clinics, directory, receipts, tokens }),
    assets,
    publicUrl,
  };
}
