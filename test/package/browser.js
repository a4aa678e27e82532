import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { tool } from '../../tools/install.js';

function findChromium() {
  const found = process.env.PATH.split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find(existsSync);
  if (!found) throw new Error('this check needs chromium on the PATH');
  return found;
}

export function launchChromium() {
  const { chromium } = createRequire(import.meta.url)(tool('playwright-core'));
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
    ],
  });
}

/** Runs a module of `root` in headless Chromium, under a policy that forbids eval. Gives the title that it sets. */
export async function titleSetBy(root, script) {
  const server = createServer(async ({ url }, response) => {
    const isPage = url === '/';
    response.setHeader('content-security-policy', "default-src 'self'");
    response.setHeader('content-type', isPage ? 'text/html' : 'text/javascript');
    response.end(
      isPage
        ? `<script type="module" src="${script}"></script>`
        : await readFile(join(root, url)).catch(() => ''),
    );
  });
  const browser = await launchChromium();
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const page = await browser.newPage();
    const failed = new Promise((resolve) => page.on('pageerror', resolve));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const titled = page.waitForSelector('title', { state: 'attached' }).then(() => page.title());
    return String(await Promise.race([failed, titled]));
  } finally {
    await browser.close();
    server.close();
  }
}
