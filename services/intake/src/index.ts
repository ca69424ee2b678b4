import { exists } from '@turnario/clinic';
import { type proto, Refused, type Service, type Started } from '@turnario/platform';
import { serverOf } from './http/server.ts';
import { progressIn } from './live/progress.ts';
import { readAssets } from './page/assets.ts';
import { ROUTES } from './routes.ts';
import { type Services, servicesOf } from './services.ts';
import { SETTINGS } from './settings.ts';

export * as backup from './store/backup.ts';

export interface Intake extends Started {
  /** Where it listens. */
  url: string;
}

async function directoryOf({ clinics, directory }: Services, id: string): Promise<proto.Directory> {
  const clinic = await clinics.load(id);
  if (!exists(clinic)) throw new Refused('not-found', 'There is no such clinic.');
  const { contacts, coordinatorEmails, webhooks } = await directory.of(clinic);
  // Those who have left are in it too: they are told of the shifts that they no longer have.
  const staff = [...new Set([...clinic.staff.keys(), ...contacts.keys()])].map((employee) => {
    const { name = employee, email, language } = contacts.get(employee) ?? {};
    return { employee, name, email, language };
  });
  return { staff, coordinatorEmails, webhooks, settings: clinic.settings };
}

export const service: Service<typeof SETTINGS, Intake> = {
  name: 'intake',
  settings: SETTINGS,
  async start(context) {
    const { settings, bus, log } = context;
    const services: Services = servicesOf(
      context,
      await readAssets(),
      () => settings.PUBLIC_URL?.replace(/\/+$/, '') ?? url,
    );
    bus.serve('Intake', { GetDirectory: ({ clinic }) => directoryOf(services, clinic) });
    progressIn(services);
    const server = serverOf(ROUTES, services);
    const url = await server.listen({ port: settings.PORT, host: settings.HOST });
    log.info({ url }, 'Listening');
    return { url, drain: () => server.close() };
  },
};
