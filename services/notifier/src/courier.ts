import { setTimeout as sleep } from 'node:timers/promises';
import { type Attempt, isOutage, type proto, RetryLater } from '@turnario/platform';
import { deliveryId } from './batch.ts';
import { type Mailer, openMailer } from './email.ts';
import { Lanes, stepAsideMs } from './lanes.ts';
import type { Progress } from './log.ts';
import { addressOf, messageOf, webhookOf } from './message.ts';
import type { Notifier } from './notifier.ts';
import { MOST_ATTEMPTS, type Outcome, waitAfter } from './outcome.ts';
import { postWebhook } from './webhook.ts';

const RECORDING_TRIES = 20;
const RECORDING_WAIT_MS = 500;

type Send = () => Promise<Outcome>;
/** Is told how long the target took to answer. */
type Timed = (ms: number) => void;

/** Delivers notices, each by one replica at a time, and records how every attempt ended. */
export class Courier {
  private readonly lanes = new Lanes();
  private readonly mailer: Mailer | undefined;
  private readonly timeoutMs: number;
  private readonly attempts;
  private readonly delays;

  constructor(private readonly notifier: Notifier) {
    const { settings, meter } = notifier;
    this.timeoutMs = Math.ceil(settings.NOTICE_TIMEOUT_SECONDS * 1000);
    if (settings.SMTP_URL) this.mailer = openMailer(settings.SMTP_URL, settings.MAIL_FROM, this.timeoutMs);
    this.attempts = meter.createCounter('turnario.notice.attempts');
    this.delays = meter.createHistogram('turnario.notice.delay', { unit: 's' });
  }

  /** A notice whose lane is full steps aside before anything is read, since a backlog offers it many times. */
  async deliver(notice: proto.Notice, { number }: Attempt): Promise<void> {
    const leave = this.isKept(notice) ? () => {} : this.lanes.enter(notice);
    if (!leave) throw new RetryLater(stepAsideMs(number));
    let tookMs: number | undefined;
    try {
      await this.settle(notice, number, (ms) => (tookMs = ms));
    } finally {
      leave(tookMs);
    }
  }

  close(): void {
    this.mailer?.close();
  }

  private isKept({ webhook }: proto.Notice): boolean {
    return webhook === undefined && !this.mailer;
  }

  private async settle(notice: proto.Notice, timesOffered: number, timed: Timed): Promise<void> {
    const { deliveries, settings, now } = this.notifier;
    const { value: last, revision = 0 } = (await deliveries.progress(notice)) ?? {};
    if (last && last.state !== 'PENDING') return;
    const early = (last?.notBefore ?? 0) - Date.now();
    if (early > 0) throw new RetryLater(early);

    const attempts = (last?.attempts ?? 0) + 1;
    const outcome = await this.attempt(
      notice,
      { ...last, state: 'PENDING', attempts, at: now() },
      revision,
      timed,
    );
    if (!outcome) throw new RetryLater(stepAsideMs(timesOffered));

    const isRetried = outcome.state === 'PENDING' && attempts < MOST_ATTEMPTS;
    const waitMs =
      isRetried && waitAfter(attempts, settings.NOTICE_RETRY_SECONDS * 1000, outcome.retryAfterMs);
    const state = outcome.state === 'PENDING' && !isRetried ? 'FAILED' : outcome.state;
    await this.record(notice, {
      state,
      attempts: state === 'KEPT' ? attempts - 1 : attempts,
      at: now(),
      error: 'error' in outcome ? outcome.error : undefined,
      notBefore: waitMs ? Date.now() + waitMs : undefined,
    });
    if (waitMs) throw new RetryLater(waitMs);
  }

  /** Nothing, if another replica took it first. */
  private async attempt(
    notice: proto.Notice,
    claim: Progress,
    revision: number,
    timed: Timed,
  ): Promise<Outcome | undefined> {
    if (this.isKept(notice)) return { state: 'KEPT' };
    const send = await this.prepare(notice);
    if (typeof send !== 'function') return send;
    return this.whileClaimed(notice, claim, revision, async () => {
      const began = performance.now();
      const outcome = await send();
      timed(performance.now() - began);
      return outcome;
    });
  }

  /** How to send it, or why there is nowhere to. */
  private async prepare(notice: proto.Notice): Promise<Send | Outcome> {
    const { mailer, timeoutMs } = this;
    const { sources, settings } = this.notifier;
    const [story, directory] = await Promise.all([sources.story(notice), sources.directoryFor(notice)]);
    const { letter, event } = messageOf(notice, story, directory);
    const id = deliveryId(notice);
    if (notice.webhook === undefined) {
      const address = addressOf(notice, directory);
      return mailer && address ? () => mailer.send(id, address, letter) : { state: 'KEPT' };
    }
    const webhook = webhookOf(notice, directory);
    if (!webhook) return { state: 'FAILED', error: 'The webhook was removed' };
    const options = { allowPrivate: settings.WEBHOOK_ALLOW_PRIVATE, timeoutMs };
    return () => postWebhook(webhook, id, JSON.stringify(event), options);
  }

  /** The claim is renewed while the sending lasts, and so runs out soon after its replica dies. */
  private async whileClaimed(
    notice: proto.Notice,
    claim: Progress,
    revision: number,
    send: Send,
  ): Promise<Outcome | undefined> {
    const { deliveries, bus } = this.notifier;
    const { ackWaitMs } = bus.link;
    const renew = (from: number | undefined): Promise<number | undefined> =>
      from === undefined
        ? Promise.resolve(undefined)
        : deliveries.advance(notice, { ...claim, notBefore: Date.now() + ackWaitMs }, from);
    let held = renew(revision);
    if ((await held) === undefined) return undefined;
    const renewing = setInterval(() => {
      held = held.then((from) => renew(from).catch(() => from));
    }, ackWaitMs / 4);
    try {
      return await send();
    } finally {
      clearInterval(renewing);
    }
  }

  /** It outlasts a short outage of the bus, since a success that goes unrecorded is sent again. */
  private async record(notice: proto.Notice, progress: Progress): Promise<void> {
    const { deliveries, log } = this.notifier;
    const { state, attempts, error, at } = progress;
    const channel = notice.webhook === undefined ? 'email' : 'webhook';
    for (let failures = 0; ;) {
      try {
        const { value: last, revision = 0 } = (await deliveries.progress(notice)) ?? {};
        const isOvertaken = last && (last.state !== 'PENDING' || last.attempts > attempts);
        if (isOvertaken && state !== 'SENT') return;
        if (await deliveries.advance(notice, progress, revision)) break;
      } catch (error) {
        if (!isOutage(error) || state !== 'SENT' || ++failures === RECORDING_TRIES) throw error;
        await sleep(RECORDING_WAIT_MS);
      }
    }
    this.attempts.add(1, { channel, state: state.toLowerCase() });
    if (state === 'SENT') this.delays.record(Math.max(0, at - notice.at) / 1000, { channel });
    const facts = { clinic: notice.clinic, delivery: deliveryId(notice), channel, state, attempts, error };
    if (error) log.warn(facts, 'A notice was not delivered');
    else log.debug(facts, 'A notice is settled');
  }
}
