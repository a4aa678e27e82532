// A stand-in for somebody else's API, whose prices can be switched off.
import { createServer } from 'node:http';

const TOKEN_LIFE_MS = 60_000;

export function flakyUpstream(now: () => number) {
  const state = {
    pricesAreDown: false,
    prices: new Map([
      ['tea', 300],
      ['milk', 120],
    ]),
    asked: [] as string[],
  };
  const expiries = new Map<unknown, number>();

  function answer(path: string, token: unknown): [status: number, body?: unknown] {
    const [, kind, name] = path.split('/');
    if (kind === 'token') {
      const text = `token-${expiries.size}`;
      expiries.set(text, now() + TOKEN_LIFE_MS);
      return [200, { text, expiresInMs: TOKEN_LIFE_MS }];
    }
    if (now() >= (expiries.get(token) ?? 0)) return [401];
    if (kind === 'discounts') return [200, name === 'ada' ? 20 : 0];
    if (state.pricesAreDown) return [503];
    if (kind === 'catalogue') return [200, Object.fromEntries(state.prices)];
    return state.prices.has(name) ? [200, state.prices.get(name)] : [404];
  }

  const server = createServer(({ url = '', headers }, response) => {
    state.asked.push(url);
    const [status, body] = answer(url, headers.token);
    response.writeHead(status).end(JSON.stringify(body));
  });
  return { server, state };
}
