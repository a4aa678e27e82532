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

test("the manual's first example, and the hover text's, run while Redis is down", async () => {
  const server = await startServer();
  await server.stop();
  const examples = ['docs/redis.md', 'src/redis/shared-cache.ts'].flatMap(
    (file) => EXAMPLES.find(({ place }) => place.startsWith(file)) ?? [],
  );
  expect(await failures(examples, { REDIS_URL: server.url })).toEqual([null, null]);
});
