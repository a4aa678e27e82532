import { expect, onTestFinished, test } from 'vitest';
import { EXAMPLES, failures, needsRedis } from '../manual/examples.js';
import { startServer } from './server.js';

test('every example that needs Redis gives its stated results', async () => {
  const server = await startServer();
  onTestFinished(() => server.stop());
  const examples = EXAMPLES.filter(needsRedis);
  expect(examples).not.toEqual([]);
  expect(await failures(examples, { REDIS_URL: server.url })).toEqual(examples.map(() => null));
});
