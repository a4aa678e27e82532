import type { PolicySettings } from '../cache-options.js';
import { guard, report } from './report.js';

/** Calls of the user's callbacks, held back until the store is whole again. What they throw goes to `onError`. */
export class Outbox {
  private readonly notices: (() => unknown)[] = [];
  private sent = 0;
  private isSending = false;
  private readonly settings: PolicySettings;

  constructor(settings: PolicySettings) {
    this.settings = settings;
  }

  post(notice: () => unknown): void {
    this.notices.push(notice);
  }

  /** What a callback itself causes joins the end of the line. */
  send(): void {
    const { notices } = this;
    if (notices.length === 0 || this.isSending) return;
    this.isSending = true;
    try {
      while (this.sent < notices.length) guard(notices[this.sent++], (error) => report(this.settings, error));
      notices.length = 0;
      this.sent = 0;
    } finally {
      this.isSending = false;
    }
  }
}
