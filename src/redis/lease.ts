import { Buffer } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { clearInterval, clearTimeout, setInterval, setTimeout } from 'node:timers';
import type { Entry } from './entry.js';
import type { Address } from './layout.js';
import type { Result } from './result.js';
import type { Settings } from './settings.js';
import type { Purpose, SharedTier } from './shared-tier.js';

/** Redis serves one command at a time, so a huge value stalls everything else that uses it. */
const LARGEST_PAYLOAD_BYTES = 4 * 2 ** 20;
/** After a failure, no process refreshes the stale value for this long. */
const RETRY_PAUSE_MS = 1000;

/** The right to store one result in one entry: claimed, held while the result is made, and then used up. */
export class Lease {
  readonly token = randomUUID();
  readonly #settings: Settings;
  readonly #shared: SharedTier;
  readonly #address: Address;
  #purpose: Purpose | undefined;
  /** When `pendingTtlMs` is over, by `performance.now()`. */
  #overdueAt = Infinity;

  constructor(settings: Settings, shared: SharedTier, address: Address) {
    this.#settings = settings;
    this.#shared = shared;
    this.#address = address;
  }

  /** Rejects if Redis fails. */
  async claim(purpose: Purpose, overdueHolder?: string): Promise<'granted' | Entry> {
    this.#purpose = purpose;
    try {
      return await this.#shared.claim(this.#address, this.token, purpose, overdueHolder);
    } catch (cause) {
      this.#releaseAfterFailure();
      throw cause;
    }
  }

  /** Keeps the lease while the result is pending, up to `pendingTtlMs`, and gives it up if that rejects. */
  async hold(pending: Promise<Result>): Promise<Result> {
    const stopHolding = this.#startHolding();
    try {
      return await pending.finally(stopHolding);
    } catch (error) {
      await this.release(RETRY_PAUSE_MS);
      throw error;
    }
  }

  /** Gives the time until which the result is fresh in Redis, or 0 if it is not there. Rejects if Redis fails. */
  async store({ payload, ttlMs }: Result): Promise<number> {
    const sentAt = performance.now();
    if (sentAt >= this.#overdueAt) {
      await this.release();
      return 0;
    }
    const keptMs = ttlMs && this.#fits(payload.text) ? ttlMs : 0;
    // Only an explicit refresh replaces a value that local tiers may still hold.
    const announce = this.#purpose === 'refresh';
    try {
      const isHeld = await this.#shared.store(this.#address, this.token, payload.text, keptMs, announce);
      return isHeld && keptMs ? sentAt + keptMs : 0;
    } catch (cause) {
      this.#releaseAfterFailure();
      throw cause;
    }
  }

  async release(pauseMs = 0): Promise<void> {
    try {
      await this.#shared.release(this.#address, this.token, pauseMs);
    } catch (cause) {
      this.#settings.report('could not release a lease', cause);
    }
  }

  /**
   * A claim may yet arrive, and a refused store leaves the lease standing: others would wait for nobody.
   * This is not awaited, since Redis may be silent, and not reported, since the failure before it is.
   */
  #releaseAfterFailure(): void {
    this.#shared.release(this.#address, this.token, RETRY_PAUSE_MS).catch(() => {});
  }

  /** Renews the lease often enough that one renewal may fail. Returns the function that stops it. */
  #startHolding(): () => void {
    const { leaseMs, pendingTtlMs, report } = this.#settings;
    const renew = () => {
      this.#shared.renew(this.#address, this.token).then(
        (isHeld) => isHeld || stop(),
        (cause) => report('could not renew a lease', cause),
      );
    };
    const abandon = () => {
      stop();
      this.release();
    };
    const stop = () => {
      clearInterval(renewals);
      clearTimeout(deadline);
    };
    this.#overdueAt = performance.now() + pendingTtlMs;
    const renewals = setInterval(renew, leaseMs / 3).unref();
    const deadline = pendingTtlMs === Infinity ? undefined : setTimeout(abandon, pendingTtlMs).unref();
    return stop;
  }

  #fits(text: string): boolean {
    const bytes = Buffer.byteLength(text);
    if (bytes <= LARGEST_PAYLOAD_BYTES) return true;
    this.#settings.report(`did not store a result of ${bytes} bytes; the limit is ${LARGEST_PAYLOAD_BYTES}`);
    return false;
  }
}
