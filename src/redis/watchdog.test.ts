import { beforeEach, expect, test, vi } from 'vitest';
import { Watchdog } from './watchdog.js';

// A clock and an event loop that the test turns by hand.
const loop = vi.hoisted(() => ({ now: 0, ticks: [] as (() => void)[] }));
vi.mock('node:perf_hooks', () => ({ performance: { now: () => loop.now } }));
vi.mock('node:timers', () => ({
  setImmediate: (action: () => void) => action(),
  setTimeout: (defer: (action: unknown) => void, _ms: number, action: unknown) =>
    loop.ticks.push(() => defer(action)),
}));

let watchdog: Watchdog;
beforeEach(() => {
  watchdog = new Watchdog();
  loop.ticks = [];
});

/** Lets `ms` pass in turns of `turnMs`. */
async function pass(ms: number, turnMs = 5) {
  for (let passed = 0; passed < ms; passed += turnMs) {
    await Promise.resolve();
    loop.now += turnMs;
    for (const tick of loop.ticks.splice(0)) tick();
  }
  await Promise.resolve();
}

function send(timeoutMs = 100) {
  const command = { outcome: 'pending', answer: (_reply: string) => {}, onOverdue: vi.fn() };
  const reply = new Promise<string>((resolve) => {
    command.answer = resolve;
  });
  const note = (outcome: unknown) => {
    command.outcome = String(outcome);
  };
  watchdog.watch(reply, timeoutMs, command.onOverdue).then(note, note);
  return command;
}

test('silence ends each wait after its own timeout, and then the timer stops', async () => {
  const [slow, quick] = [send(200), send(100)];
  await pass(95);
  expect(quick.outcome).toBe('pending');
  await pass(5);
  expect([slow.outcome, quick.outcome]).toEqual(['pending', 'Error: no reply within 100 ms']);
  expect(quick.onOverdue).toHaveBeenCalledOnce();
  await pass(100);
  expect([slow.outcome, loop.ticks]).toEqual(['Error: no reply within 200 ms', []]);
});

test('a blocked turn counts for a fifth of the timeout', async () => {
  const command = send();
  await pass(40_000, 10_000);
  expect(command.outcome).toBe('pending');
  await pass(10_000, 10_000);
  expect(command.outcome).toContain('no reply');
});

test('a command waits while those ahead of it are answered', async () => {
  const line = Array.from({ length: 5 }, () => send());
  for (const command of line) {
    await pass(90);
    command.answer('reply');
  }
  await pass(5);
  expect(line.map(({ outcome }) => outcome)).toEqual(Array(5).fill('reply'));
});

test('replies to later commands, as from another node, do not keep it waiting', async () => {
  const command = send();
  for (let i = 0; i < 10; i++) {
    send().answer('reply');
    await pass(10);
  }
  expect(command.outcome).toContain('no reply');
});

test('nor does a reply that was overdue itself', async () => {
  const first = send();
  await pass(50);
  const second = send();
  await pass(75);
  first.answer('late');
  await pass(25);
  expect(second.outcome).toContain('no reply');
});

test('a line that crawls is given up after twenty timeouts', async () => {
  const line = Array.from({ length: 50 }, () => send());
  for (const command of line.slice(0, 40)) {
    command.answer('reply');
    await pass(50);
  }
  expect([line[39].outcome, line[40].outcome]).toEqual(['reply', 'Error: no reply within 2000 ms']);
});
