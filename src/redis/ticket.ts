import { Buffer } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { clearInterval, setInterval } from 'node:timers';
import type { Address } from './layout.js';
import { LONE_BEGIN_MISS, LONE_RENEW, loneCommit, NOT_ALONE } from './lone-scripts.js';
import type { Result } from './result.js';
import type { Run } from './run.js';
import { BEGIN_MISS, BEGIN_REFRESH, BEGIN_SET, commit, RELEASE, RENEW, SET_MARK } from './scripts.js';
import type { Settings } from './settings.js';
import type { SharedTier } from './shared-tier.js';
import type { SharedTagLog } from './tags/shared-log.js';
import { type Position, stampText, TAGGED_MARK, withPosition } from './tags/stamp.js';

/** Redis serves one command at a time, so a huge value stalls everything else that uses it. */
const LARGEST_PAYLOAD_BYTES = 4 * 2 ** 20;
/** After a failure, no process refreshes the stale value for this long. */
export const RETRY_PAUSE_MS = 1000;

/** `stale` is the refresh behind a stale value, and `refresh` that of `cacheRefresh`. */
type Purpose = 'miss' | 'stale' | 'refresh' | 'set';

/** What stands in the entry, and is no reason for a miss to be refused. */
export interface Obstacles {
  /** A ticket that is not worth waiting for. */
  readonly holder?: string | undefined;
  /** The start of a payload that cannot be used. */
  readonly payload?: string | undefined;
}

export type Outcome =
  /** `expiresAt` is until when the result is fresh in Redis, or 0 if it was not to be kept. */
  | { readonly type: 'committed'; readonly expiresAt: number }
  /** An invalidation or a later result came first, as it may. */
  | { readonly type: 'barred' }
  /** The run failed; it was given up, for its lease or `pendingTtlMs`; or Redis failed. */
  | { readonly type: 'failed' | 'late' | 'unconfirmed'; readonly cause: unknown };

/** The right to store one result in one entry: begun, kept by a lease while the result is made, and redeemed. */
export class Ticket {
  id: string;
  /** With tags: how far their log had come when this began. */
  position: Position | undefined;
  readonly #settings: Settings;
  readonly #shared: SharedTier;
  readonly #address: Address;
  readonly #purpose: Purpose;
  /** Whether the entry may hold nothing else, so that the short scripts are worth a try. */
  #isAlone: boolean;
  /** By `performance.now()`, and never later than in Redis. */
  #leasedUntil = 0;
  /** Why the entry stopped listing it, once that is known. */
  #loss: Outcome | undefined;

  constructor(settings: Settings, shared: SharedTier, address: Address, purpose: Purpose) {
    this.id = (purpose === 'set' ? SET_MARK : '') + newId();
    this.#settings = settings;
    this.#shared = shared;
    this.#address = address;
    this.#purpose = purpose;
    this.#isAlone = purpose === 'miss' || purpose === 'set';
  }

  /** Whether it was granted, as that of a set or of `cacheRefresh` always is. Rejects if Redis fails. */
  async begin(obstacles: Obstacles = {}): Promise<boolean> {
    this.#leasedUntil = performance.now() + this.#settings.leaseMs;
    try {
      const { tagLog } = this.#shared;
      return await (tagLog ? this.#enlistWithPosition(tagLog, obstacles) : this.#enlist(obstacles));
    } catch (cause) {
      this.#releaseAfterFailure();
      throw cause;
    }
  }

  /** Keeps the lease while the run is pending, and then stores its result or lets go. It never rejects. */
  async redeem(run: Run): Promise<Outcome> {
    let result: Result;
    try {
      result = await this.#keepLeaseDuring(run.timely);
    } catch (cause) {
      await this.release(RETRY_PAUSE_MS);
      if (!run.isOverdue) return { type: 'failed', cause };
      return this.#loss?.type === 'barred' ? this.#loss : { type: 'late', cause };
    }
    try {
      return await this.#commit(result);
    } catch (cause) {
      this.#releaseAfterFailure();
      return { type: 'unconfirmed', cause };
    }
  }

  /** It never rejects. */
  async release(pauseMs = 0): Promise<void> {
    try {
      if (!(await this.#step(RELEASE, [`${pauseMs}`]))) this.#noteLoss();
    } catch (cause) {
      this.#settings.report('could not release a lease', cause);
    }
  }

  async #enlistWithPosition(tagLog: SharedTagLog, obstacles: Obstacles): Promise<boolean> {
    const asked = tagLog.position(this.#settings.leaseMs);
    if (this.#purpose === 'miss') {
      // Its id tells those who would wait for it whether it has been invalidated.
      this.position = await asked;
      this.id = withPosition(this.id, this.position);
      return this.#enlist(obstacles);
    }
    // Both leave at once, ahead of any invalidation that this process makes later.
    tagLog.flush();
    const [position, isGranted] = await Promise.all([asked, this.#enlist(obstacles)]);
    this.position = position;
    return isGranted;
  }

  #enlist({ holder = '', payload }: Obstacles): Promise<boolean> {
    const { leaseMs, staleMs } = this.#settings;
    const purpose = this.#purpose;
    if (purpose === 'miss') {
      const args = [`${leaseMs}`, `${staleMs}`, holder];
      if (payload !== undefined) args.push(payload);
      if (holder || payload !== undefined) this.#isAlone = false;
      return this.#step(BEGIN_MISS, args, LONE_BEGIN_MISS);
    }
    if (purpose !== 'stale') this.#shared.sendEarlierReads();
    if (purpose !== 'set') return this.#step(BEGIN_REFRESH, [`${leaseMs}`, purpose]);
    return this.#step(BEGIN_SET, [`${leaseMs}`, ...this.#shared.announcement(this.#address.id)]);
  }

  /** Renews the lease often enough that one renewal may fail. */
  async #keepLeaseDuring(pending: Promise<Result>): Promise<Result> {
    const { leaseMs, report } = this.#settings;
    const renewals = setInterval(() => {
      if (!this.#loss) this.#renew().catch((cause) => report('could not renew a lease', cause));
    }, leaseMs / 3).unref();
    try {
      return await pending;
    } finally {
      clearInterval(renewals);
    }
  }

  async #renew(): Promise<void> {
    const { leaseMs } = this.#settings;
    const leasedUntil = performance.now() + leaseMs;
    const renewal = this.#step(RENEW, [`${leaseMs}`], LONE_RENEW);
    const [isListed, mayCommit] = await Promise.all([renewal, this.#renewTagLog()]);
    if (isListed) this.#leasedUntil = leasedUntil;
    if (isListed && mayCommit) return;
    this.#noteLoss();
    // Calls would go on waiting for a result that cannot be stored.
    if (isListed) await this.release();
  }

  /** Makes the log of tags last as long as the ticket. False if a tag of a fixed list has been invalidated. */
  async #renewTagLog(): Promise<boolean> {
    const { tags, leaseMs } = this.#settings;
    const { tagLog } = this.#shared;
    if (!tagLog || !this.position) return true;
    if (typeof tags === 'object') return tagLog.holds({ ...this.position, tags }, leaseMs);
    await tagLog.position(leaseMs);
    return true;
  }

  async #commit({ payload, ttlMs, tags }: Result): Promise<Outcome> {
    const { staleMs, leaseMs } = this.#settings;
    const stamp = this.position && { ...this.position, tags };
    const stamped = (stamp ? stampText(stamp) : '') + payload.text;
    const keptMs = ttlMs && this.#fits(stamped) ? ttlMs : 0;
    // The commit comes within the lease or not at all, so the log outlives the entry.
    if (stamp && keptMs && !(await this.#shared.tagLog?.holds(stamp, keptMs + staleMs + leaseMs))) {
      await this.release();
      return this.#noteLoss();
    }
    const kind = stamp ? TAGGED_MARK : '';
    const text = keptMs ? stamped : '';
    const args = [text, `${keptMs}`, `${staleMs}`];
    // Only these replace a value that is fresh, and so may be in local tiers.
    const announces = this.#purpose === 'refresh' || this.#purpose === 'set';
    if (announces) args.push(...this.#shared.announcement(this.#address.id));
    this.#shared.budget.note(text.length);
    const sentAt = performance.now();
    const loneScript = keptMs ? loneCommit(kind, staleMs > 0, announces) : undefined;
    const isListed = await this.#step(commit(kind), args, loneScript);
    return isListed ? { type: 'committed', expiresAt: keptMs && sentAt + keptMs } : this.#noteLoss();
  }

  /** Whether the entry lists this ticket, or did until this step. */
  async #step(script: string, args: string[], loneScript?: string): Promise<boolean> {
    const argv = [this.id, ...args];
    if (loneScript && this.#isAlone) {
      const reply = await this.#shared.run(this.#address, loneScript, argv);
      if (reply !== NOT_ALONE) return reply === 1;
      this.#isAlone = false;
    }
    return (await this.#shared.run(this.#address, script, argv)) === 1;
  }

  /** A ticket that is gone while its lease still runs was removed on purpose. */
  #noteLoss(): Outcome {
    this.#loss ??=
      performance.now() < this.#leasedUntil
        ? { type: 'barred' }
        : { type: 'late', cause: new Error('its lease ran out; raise leaseMs') };
    return this.#loss;
  }

  /**
   * A command may yet arrive, and a refused commit leaves the ticket listed: others would wait for nobody.
   * This is not awaited, since Redis may be silent, and not reported, since the failure before it is.
   */
  #releaseAfterFailure(): void {
    this.#step(RELEASE, [`${RETRY_PAUSE_MS}`]).catch(() => {});
  }

  #fits(text: string): boolean {
    const bytes = Buffer.byteLength(text);
    if (bytes <= LARGEST_PAYLOAD_BYTES) return true;
    this.#settings.report(`did not store a result of ${bytes} bytes; the limit is ${LARGEST_PAYLOAD_BYTES}`);
    return false;
  }
}

/** A UUID of version 8, by which `BEGIN_REFRESH` tells it from those of version 4 that 0.1.0 and 0.2.0 write. */
function newId(): string {
  const uuid = randomUUID();
  return `${uuid.slice(0, 14)}8${uuid.slice(15)}`;
}
