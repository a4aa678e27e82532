import type { Reporter } from './reporter.js';

/** Calls of the user's callbacks, held back until the store is whole again. Only those of `onEvict` throw. */
export class Outbox {
  private readonly notices: (() => unknown)[] = [];
  private sent = 0;
  private isSending = false;
  private readonly reporter: Reporter;

  constructor(reporter: Reporter) {
    this.reporter = reporter;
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
      while (this.sent < notices.length) this.reporter.guard('onEvict', notices[this.sent++]);
      notices.length = 0;
      this.sent = 0;
    } finally {
      this.isSending = false;
    }
  }
}
