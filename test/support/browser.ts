import { AxeBuilder } from '@axe-core/playwright';
import { type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { chromiumPath, requireChromium } from '../../bench/src/chromium.ts';

/** Skipped without a browser, except in CI, where `startBrowser` then fails. */
export const describeInBrowser = chromiumPath || process.env.CI === 'true' ? describe : describe.skip;

const DESK = { viewport: { width: 1440, height: 900 } };
export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

/** A guard against hangs only. */
const PATIENCE_MS = 45_000;

/** Chromium, for visits to `origin`, whose clock starts at `now`. */
export async function startBrowser(origin: string, now: string) {
  const executablePath = requireChromium();
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  const troubles: string[] = [];

  /** Someone with a browser of their own follows a link. */
  async function visit(link: string, options: BrowserContextOptions = DESK): Promise<Page> {
    // Far from the clinic, whose clock is the one that counts.
    const abroad = { locale: 'en-GB', timezoneId: 'America/Los_Angeles', reducedMotion: 'reduce' as const };
    const context = await browser.newContext({ ...abroad, ...options });
    context.setDefaultTimeout(PATIENCE_MS);
    await context.clock.setSystemTime(now);
    context.on('request', (request) => {
      const url = new URL(request.url());
      if (url.protocol !== 'data:' && url.origin !== origin) troubles.push(`A request to ${url.origin}`);
    });
    context.on('weberror', (thrown) => troubles.push(`${thrown.error().stack}`));
    context.on('console', (message) => {
      if (message.type() !== 'error') return;
      // The browser logs each refusal by the API, expected or not.
      const status = /^Failed to load resource: .* status of (\d+)/.exec(message.text())?.[1];
      troubles.push(status ? `${status} ${new URL(message.location().url).pathname}` : message.text());
    });
    const page = await context.newPage();
    await page.goto(link);
    return page;
  }

  return {
    visit,
    /** The errors in any console, and the requests that left the origin, since the last call. */
    troubles: () => troubles.splice(0),
    stop: () => browser.close(),
  };
}

/** What every screen must be: free of serious and critical violations, and no wider than its window. */
export async function expectUsable(page: Page) {
  // Compiling axe takes longer than most checks, so each page is given it once.
  const axeSource = (await page.evaluate("'axe' in window")) ? ';' : undefined;
  // No page has a frame, and this way axe needs no second tab.
  const { violations } = await new AxeBuilder({ page, axeSource })
    // `region` is slow, and its findings are never serious.
    .options({ resultTypes: ['violations'], preload: false, rules: { region: { enabled: false } } })
    .setLegacyMode()
    .analyze();
  const grave = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.slice(0, 3).map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`),
    );
  expect(grave).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(
    page.viewportSize().width,
  );
}
