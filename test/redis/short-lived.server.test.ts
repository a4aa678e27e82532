import { fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { type Server, startServer } from './server.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server?.stop());

async function runScript(name: string, source: string, mode: 'close' | 'freeze' | 'waitUntil') {
  const script = new URL('short-lived.js', import.meta.url);
  const child = fork(script, [server.url, name, source, mode], { execArgv: [] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const exit = once(child, 'exit');
  const [{ answer }] = await once(child, 'message');
  if (mode === 'close') expect(await exit).toEqual([0, null]);
  return { child, answer };
}

test.each(['close', 'waitUntil'] as const)(
  'with %s, each run gets the refresh of the one before',
  async (mode) => {
    const name = randomUUID();
    const answers = [];
    for (const source of '123456') answers.push((await runScript(name, source, mode)).answer);
    expect(answers.join('')).toBe('112345');
  },
);

test('a process that was frozen during a refresh reports it, and stores nothing', async () => {
  const name = randomUUID();
  await runScript(name, 'first', 'close');
  const { child } = await runScript(name, 'frozen', 'freeze');
  await sleep(500);
  child.kill('SIGCONT');
  expect(await once(child, 'message')).toContainEqual({ error: expect.stringContaining('pendingTtlMs') });
  expect((await runScript(name, 'third', 'close')).answer).toBe('first');
});
