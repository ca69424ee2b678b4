import { readFile } from 'node:fs/promises';
import { SETUP_PAGE } from '@turnario/roster/pages';
import { connectHr } from '../../bench/src/hr-system.ts';
import { describeInBrowser, expectUsable, PHONE, startBrowser } from '../support/browser.ts';
import { eventually } from '../support/nats.ts';
import { KIND, NOW, sickness, startSystem } from '../support/system.ts';
import {
  cellsOf,
  CLINIC,
  faultyWorkbook,
  FORMULA,
  MARKUP,
  MONTH,
  nameOf,
  soundWorkbook,
  source,
} from './clinic.ts';

const ROSTER = `/rosters/${MONTH}`;
/** Who has the name that looks like markup. */
const NURSE = 'n0';

const button = (within, name) => within.getByRole('button', { name, exact: true });
const tab = (within, name) => within.getByRole('tab', { name });
const seen = (within, text) => within.getByText(text).first().waitFor();
const dayName = (date) =>
  new Date(date)
    .toLocaleDateString('en-GB', { weekday: 'long', day: 'numeric', month: 'long', timeZone: 'UTC' })
    .replace(',', '');
// Not by role, which works out the name of every cell at each look.
const cellOf = (page, { employee, date }) =>
  page.locator(`[role=gridcell][aria-label^="${nameOf(employee)}, ${dayName(date)}:"]`);
const says = (page, day, text) => cellOf(page, day).and(page.locator(`[aria-label*="${text}"]`));
const shows = (page, day, state) =>
  cellOf(page, day)
    .filter({ hasText: new RegExp(`^${state}`) })
    .waitFor();

/** One story, in order: each step starts where the last one ended. */
describeInBrowser('from an empty install to a nurse’s phone', () => {
  let system, browser, api, page, phone, sickDay;
  let hasFailed = false;
  beforeAll(async () => {
    system = await startSystem();
    browser = await startBrowser(system.url, NOW);
    api = system.api.clinic(CLINIC);
  });
  afterAll(async () => {
    await browser?.stop();
    await system?.stop();
  });

  /** `refusals` are the only errors that a console may have. */
  const step = (name, act, refusals = []) =>
    test(name, async () => {
      if (hasFailed) throw new Error('An earlier step failed.');
      hasFailed = true;
      await act();
      hasFailed = false;
      expect(new Set(browser.troubles())).toEqual(new Set(refusals));
    });
  const settled = () =>
    eventually(async () => {
      const roster = await api.get(ROSTER);
      expect(roster.repairPending).toBe(false);
      return roster;
    });
  const go = (name) => page.getByRole('banner').getByRole('link', { name, exact: true }).click();

  /** The first of some shifts that a colleague can take over. */
  async function coverable(shifts) {
    for (const shift of shifts) {
      const { candidates } = await api.get(
        `${ROSTER}/substitutes?date=${shift.date}&replacing=${shift.employee}`,
      );
      const free = candidates.find(({ movedFrom }) => !movedFrom);
      if (free) return { ...shift, substitute: free.employee };
    }
    throw new Error('Nobody can stand in for any of these shifts.');
  }

  step(
    'a workbook with a fault is refused, with its sheet, row and column',
    async () => {
      const { token } = await system.api.post('/tokens');
      page = await browser.visit(`${system.url}/#token=${token}`);
      const { file, address } = await faultyWorkbook();
      await page.getByLabel('Choose files').setInputFiles(file);
      const row = page.getByRole('table', { name: 'Sheet Staff' }).getByRole('row', { name: 'nurze' });
      await row.waitFor();
      const [number, letter] = await row.locator('th, td').allInnerTexts();
      expect(letter + number).toBe(address);
      expect(page.url()).not.toContain(token);
      expect(await system.api.get('/clinics')).toEqual({ clinics: [] });
      await expectUsable(page);
    },
    ['422 /v1/uploads/case'],
  );

  step('the corrected workbook makes the clinic', async () => {
    await page.getByLabel('Choose files').setInputFiles(await soundWorkbook());
    await button(page, 'Create the clinic').click();
    await seen(page, 'No roster for January 2027 yet');
    await expectUsable(page);
  });

  step('the month is planned, stopped at its first legal roster, and published', async () => {
    await api.send('PATCH', '/settings', { planSeconds: 600 });
    await button(page, 'Plan the month').click();
    await seen(page, 'Found a legal roster');
    await button(page, 'Stop and keep the best').click();
    await button(page, 'Publish').click();
    await expectUsable(page);
    await button(page.getByRole('dialog'), 'Publish').click();
    await seen(page, 'Staff can see it');
    expect(await settled()).toMatchObject({ state: 'published', violations: [] });
    await expectUsable(page);
  });

  step('the grid is one tab stop, and works from the keyboard', async () => {
    const focused = page.locator(':focus');
    const after = async (key, target) => {
      await page.keyboard.press(key);
      await target.and(focused).waitFor();
    };
    const rows = page
      .getByRole('grid')
      .getByRole('row')
      .filter({ has: page.getByRole('gridcell') });
    const at = (row, day) =>
      rows
        .nth(row)
        .getByRole('gridcell')
        .nth(day - 1);
    await button(page, 'Download').focus();
    await after('Tab', at(0, 1));
    await after('ArrowRight', at(0, 2));
    await after('ArrowDown', at(1, 2));
    await after('Enter', page.getByRole('dialog', { name: dayName(`${MONTH}-02`) }));
    await after('Escape', at(1, 2));
    expect(await focused.evaluate((cell) => getComputedStyle(cell).outlineStyle)).not.toBe('none');
    await after('Home', rows.nth(1).getByRole('rowheader'));
    await page.keyboard.press('Tab');
    expect(await page.getByRole('grid').locator(':focus').count()).toBe(0);
  });

  step('a sick call is taken from a cell, and the roster is repaired', async () => {
    const { assignments } = await settled();
    sickDay = await coverable(assignments.filter(({ employee }) => employee === NURSE));
    await cellOf(page, sickDay).click();
    await tab(page, 'Absence').click();
    await page.getByLabel('Reason').fill(KIND);
    await expectUsable(page);
    // With the solver held still, the moment before the repair lasts.
    const { pid } = system.services.solver;
    process.kill(pid, 'SIGSTOP');
    try {
      await button(page, 'Report the absence').click();
      await shows(page, sickDay, 'F');
      await seen(page, 'Repair pending');
    } finally {
      process.kill(pid, 'SIGCONT');
    }
    await seen(page, 'Staff can see it');
    const repaired = await settled();
    const cover = repaired.assignments.find(
      ({ date, shift }) => date === sickDay.date && shift === sickDay.shift,
    );
    await shows(page, cover, sickDay.shift);
    await button(page.getByRole('dialog'), 'Close').click();
    expect(await page.content()).not.toContain(KIND);
  });

  step('a substitute is chosen from the ranked list', async () => {
    const shift = await coverable((await settled()).assignments.filter(({ date }) => date > `${MONTH}-14`));
    await cellOf(page, shift).click();
    await tab(page, 'Substitutes').click();
    const assign = button(page, `Assign to ${nameOf(shift.substitute)}`);
    await assign.waitFor();
    await expectUsable(page);
    await assign.click();
    await shows(page, { ...shift, employee: shift.substitute }, shift.shift);
    await shows(page, shift, '(R|SN|$)');
  });

  step('two colleagues swap their shifts', async () => {
    const shift = await coverable((await settled()).assignments.filter(({ date }) => date > `${MONTH}-17`));
    await cellOf(page, shift).click();
    await page.getByLabel('Or swap with').selectOption(`swap ${shift.substitute}`);
    await button(page, 'Swap the shifts').click();
    await shows(page, { ...shift, employee: shift.substitute }, shift.shift);
    await shows(page, shift, '(R|SN|$)');
  });

  step('an absence of some hours is reported from a cell, and withdrawn', async () => {
    const { states, days } = await settled();
    const { employee, days: own } = states.at(-1);
    const day = { employee, date: days[own.lastIndexOf('R')].date };
    await cellOf(page, day).click();
    await tab(page, 'Absence').click();
    await page.getByLabel('Only for some hours').check();
    await page.getByLabel('From', { exact: true }).fill('10:00');
    await page.getByLabel('Until').fill('12:30');
    await button(page, 'Report the absence').click();
    await says(page, day, 'Absent 10:00–12:30').waitFor();
    await page.getByLabel('Until').waitFor({ state: 'detached' });
    await button(page, 'Withdraw').click();
    await says(page, day, 'Absent').waitFor({ state: 'detached' });
    expect(await api.get(`/absences?employee=${employee}`)).toMatchObject({ total: 0 });
  });

  step('a wish is entered, re-optimising grants it in a draft, and the draft is discarded', async () => {
    const weight = 100_000;
    await api.send('PATCH', '/setup', { weights: { preference: weight } });
    const shift = await coverable((await settled()).assignments.filter(({ date }) => date > `${MONTH}-10`));
    await cellOf(page, shift).click();
    await tab(page, 'Lock or wish').click();
    await button(page, 'Add').click();
    await says(page, shift, 'Would rather not work').waitFor();
    const { version } = await settled();

    await button(page, 'Re-optimise the days to come').click();
    const plan = await eventually(async () => {
      const plan = await api.get(`/plans/${(await api.get('/rosters')).rosters[0].plan.id}`);
      expect(plan.version > version || plan.progress?.objective < weight).toBe(true);
      return plan;
    });
    // Not by its button, which goes if the search proves its roster the best.
    await api.send('DELETE', `/plans/${plan.id}?keepBest=true`);
    await says(page, shift, 'Published: ').waitFor();
    await shows(page, shift, '(R|SN)');
    await button(page, 'Discard').click();
    await button(page.getByRole('dialog', { name: 'Discard this' }), 'Discard').click();
    await shows(page, shift, shift.shift);
    const { heads } = await settled();
    expect([heads.published.version, heads.draft]).toEqual([version, undefined]);
    await button(page, 'Remove').click();
    await says(page, shift, 'Would rather').waitFor({ state: 'detached' });
    await button(page.getByRole('dialog'), 'Close').click();
  });

  step('an absence from the HR system appears with no reload', async () => {
    const { assignments } = await settled();
    const shift = await coverable(
      assignments.filter(({ employee, date }) => employee !== NURSE && date > `${MONTH}-20`),
    );
    const grid = await page.getByRole('grid').elementHandle();
    const hr = await connectHr(api);
    await hr(sickness(shift.employee, shift.date));
    await shows(page, shift, 'F');
    expect(await grid.evaluate(({ isConnected }) => isConnected)).toBe(true);
  });

  step(
    'a second coordinator, whose page has fallen behind, overwrites nothing',
    async () => {
      const shift = await coverable((await settled()).assignments.filter(({ date }) => date > `${MONTH}-07`));
      const assign = (at) => button(at, `Assign to ${nameOf(shift.substitute)}`);
      const second = await browser.visit((await api.post('/tokens', { role: 'coordinator' })).link);
      await cellOf(second, shift).click();
      await tab(second, 'Substitutes').click();
      // Their edit is held up on the way, while the first coordinator's goes through.
      const held = new Promise((hold) => void second.route('**/edits', hold, { times: 1 }));
      await assign(second).click();
      await cellOf(page, shift).click();
      await tab(page, 'Substitutes').click();
      await assign(page).click();
      await shows(page, { ...shift, employee: shift.substitute }, shift.shift);
      const { version } = await settled();

      await (await held).continue();
      await seen(second, 'Someone else changed this');
      await shows(second, { ...shift, employee: shift.substitute }, shift.shift);
      expect((await settled()).version).toBe(version);
      await second.context().close();
    },
    [`409 /v1/clinics/${CLINIC}${ROSTER}/edits`],
  );

  step('names stay text in the page, the email and every download', async () => {
    for (const name of [MARKUP, FORMULA]) await page.getByRole('rowheader').getByText(name).waitFor();

    const mails = () => system.smtp.messages.filter(({ to }) => to[0].startsWith(`${NURSE}@`));
    await eventually(() => expect(mails().length).toBeGreaterThan(1));
    for (const { text, html } of mails()) {
      expect(text).toContain(MARKUP);
      expect(text + html).not.toContain(KIND);
      expect(`${html}`).not.toContain(MARKUP);
    }

    async function download(label) {
      await button(page, 'Download').click();
      const started = page.waitForEvent('download');
      await page.getByRole('menuitem', { name: label }).click();
      return readFile(await (await started).path());
    }
    for (const label of ['Roster for Excel', 'Hours for payroll (.xlsx)']) {
      const cells = await cellsOf(await download(label));
      expect(cells).toEqual(expect.arrayContaining([MARKUP, FORMULA]));
      expect(JSON.stringify(cells)).not.toContain(KIND);
    }
    const texts = {};
    for (const label of ['Roster as plain text', 'Hours for payroll (.csv)', 'web page', 'Calendar']) {
      texts[label] = (await download(label)).toString();
      expect(texts[label]).not.toContain(KIND);
    }
    for (const csv of [texts['Roster as plain text'], texts['Hours for payroll (.csv)']]) {
      expect(csv).toContain(FORMULA);
      expect(csv).not.toMatch(/(^|[,;\t])"?=/m);
    }
    expect(texts['web page']).toMatch(/&(lt|#60);b(&gt;|&#62;|>)=1\+1/);
    expect(texts['web page']).not.toContain(MARKUP);
    expect(texts.Calendar).toContain(MARKUP);
  });

  step('the changes page tells of each version', async () => {
    await go('Changes');
    await seen(page, 'Changed by hand');
    await seen(page, 'Who was told');
    await expectUsable(page);
  });

  step('a balance is adjusted, and its reason is among the entries', async () => {
    const balance = async () => (await api.get(`/balances?employee=${NURSE}`)).balances.at(-1).balanceMinutes;
    const before = await balance();
    await go('Balances');
    await button(page, MARKUP).waitFor();
    await expectUsable(page);
    await button(page, MARKUP).click();
    await button(page.getByRole('dialog'), 'Adjust a balance').click();
    await page.getByLabel('Hours', { exact: true }).fill('-7:30');
    await page.getByLabel('Reason').fill('Overtime paid');
    await button(page, 'Save').click();
    await seen(page, 'The adjustment is saved');
    expect(await balance()).toBe(before - 450);
    await tab(page, 'Figures').click();
    await button(page, MARKUP).click();
    await page.getByRole('row', { name: /Overtime paid.*−7 h 30/ }).waitFor();
    await expectUsable(page);
    await page.keyboard.press('Escape');
  });

  step(
    'unsaved settings outlast a change of section, and do not overwrite a colleague’s unseen',
    async () => {
      const seconds = page.getByLabel(SETUP_PAGE.en.settings.planSeconds);
      const section = page.getByRole('link', { name: SETUP_PAGE.en.sections.settings[0] });
      await go('Setup');
      await section.click();
      await seconds.fill('20');
      await go('Month');
      await api.send('PATCH', '/settings', { planSeconds: 30 });
      await go('Setup Not saved');
      await section.click();
      expect(await seconds.inputValue()).toBe('20');
      await button(page, 'Save').click();
      await seen(page, 'Someone else changed');
      expect((await api.get('')).settings.planSeconds).toBe(30);
      await button(page, 'Save').click();
      await page.getByText('Not saved', { exact: true }).waitFor({ state: 'detached' });
      expect((await api.get('')).settings.planSeconds).toBe(20);
    },
    [`412 /v1/clinics/${CLINIC}/settings`],
  );

  step('all wards are printed at once, a page each', async () => {
    await api.send('PATCH', '/setup', { wards: [...source.wards, { id: 'W2', name: 'Surgery' }] });
    await api.send('PUT', '/staff/s0', { id: 's0', name: 'Lia Verdi', role: 'nurse', ward: 'W2' });
    await go('Month');
    await page.evaluate('void (window.print = () => (document.title = "Printing"))');
    await tab(page, 'Surgery').click();
    await seen(page, 'Lia Verdi');
    await button(page, 'Print').click();
    await page.getByRole('menuitem', { name: 'All wards' }).click();
    await eventually(async () => expect(await page.title()).toBe('Printing'));
    const pdf = await page.pdf({ preferCSSPageSize: true });
    expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(2);
  });

  step('a trainee is tied to a mentor in the form for pairs', async () => {
    await go('Setup');
    await page.getByRole('link', { name: SETUP_PAGE.en.sections.pairs[0] }).click();
    await button(page, 'Add a pair').click();
    const field = (name) => page.getByRole('dialog').getByLabel(name, { exact: true });
    await field('Person').selectOption({ label: 'Carla Rè' });
    await field('Rule').selectOption({ label: 'Works only with the colleague' });
    await field('Colleague').selectOption({ label: MARKUP });
    await field('Both ways').selectOption({ label: 'No' });
    // After the month, which then needs no repair.
    await field('From').fill('2027-06-01');
    await button(page, 'Save').click();
    await page.getByRole('row', { name: `Carla Rè Works only with the colleague ${MARKUP}` }).waitFor();
    expect((await api.get('')).setup.pairs).toEqual([
      { employee: 'n2', kind: 'together', colleague: NURSE, mutual: false, from: '2027-06-01' },
    ]);
  });

  step('every section of the setup is usable', async () => {
    await go('Setup');
    const sections = page.getByRole('navigation', { name: 'Setup' }).getByRole('link');
    await sections.first().waitFor();
    for (const section of await sections.all()) {
      await section.click();
      await page.getByRole('heading', { level: 1, name: await section.innerText() }).waitFor();
      await page.getByText('Loading…').first().waitFor({ state: 'detached' });
      await expectUsable(page);
    }
    await sections.first().click();
  });

  step('a nurse opens their link on a phone', async () => {
    await button(page, `Link: ${MARKUP}`).click();
    await button(page, 'Make a link').click();
    const link = await page.getByLabel('Sign-in link', { exact: true }).inputValue();
    phone = await browser.visit(link, {
      ...PHONE,
      locale: 'it-IT',
      permissions: ['clipboard-read', 'clipboard-write'],
    });

    await phone.getByRole('heading', { name: MARKUP }).waitFor();
    const { assignments } = await settled();
    const [first] = assignments
      .filter(({ employee }) => employee === NURSE)
      .map(({ date }) => date)
      .sort();
    expect(await phone.getByRole('region', { name: 'Il tuo prossimo turno' }).innerText()).toMatch(
      new RegExp(` ${Number(first.slice(8))}°? gennaio`),
    );
    const days = phone.getByRole('list', { name: 'gennaio 2027' }).getByRole('listitem');
    expect(await days.nth(Number(sickDay.date.slice(8)) - 1).innerText()).toMatch(/Assente.*Modificato/s);
    await expectUsable(phone);

    for (const [name, text] of [
      ['Modifiche', 'Nessun turno'],
      ['Saldo', '−7 h 30'],
      ['Calendario', 'Aggiungi al mio calendario'],
    ]) {
      await tab(phone, name).click();
      await seen(phone, text);
      await expectUsable(phone);
      expect(await phone.content()).not.toContain(KIND);
    }
    await button(phone, "Copia l'indirizzo").click();
    await seen(phone, 'Indirizzo copiato');
    const feed = await fetch(await phone.evaluate(() => navigator.clipboard.readText()));
    expect(await feed.text()).toContain('BEGIN:VEVENT');
  });

  step(
    'once the link is revoked, the phone says so as soon as it is looked at',
    async () => {
      await button(page, 'Revoke').click();
      await seen(page, 'They have no link yet');
      const refusals = ['shifts', 'changes', 'balance'].map((path) =>
        phone.waitForEvent('console', (message) => message.location().url.endsWith(path)),
      );
      await phone.evaluate(() => dispatchEvent(new Event('focus')));
      await Promise.all([seen(phone, 'è stato revocato'), ...refusals]);
      expect(await phone.getByText(MARKUP).count()).toBe(0);
      await expectUsable(phone);
    },
    ['401 /v1/me/shifts', '401 /v1/me/changes', '401 /v1/me/balance'],
  );
});
