import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { ENVIRONMENT, Project } from '../operators/project.js';
import { launchChromium } from '../package/browser.js';

const hosts = new URL('../../tools/hosts/', import.meta.url);

export const hostFile = (path) => fileURLToPath(new URL(`node_modules/${path}`, hosts));

/** A project that lasts as long as the test. It lies beside the hosts, as Turbopack follows no link out of its root. */
export function hostProject(t, { fixture, binary, folder = '.' } = {}) {
  const parent = fileURLToPath(new URL(`${folder}/.scratch`, hosts));
  mkdirSync(parent, { recursive: true });
  const project = new Project([], binary, parent);
  t.after(() => project.remove());
  if (fixture) cpSync(new URL(`fixtures/${fixture}`, import.meta.url), project.root, { recursive: true });
  return project;
}

/** Starts a server, and opens it in Chromium. Gives the text of each `<output>` by its id, once there are `count`. */
export async function outputsServedBy(project, args, count) {
  const stdio = ['ignore', 'pipe', 'pipe'];
  const server = spawn(process.execPath, args, { cwd: project.root, env: ENVIRONMENT, stdio });
  const exited = once(server, 'exit');
  let complaints = '';
  server.stderr.on('data', (chunk) => {
    complaints += chunk;
    process.stderr.write(chunk);
  });
  try {
    const outputs = await outputsAt(await addressOf(server), count);
    // A development server carries on after an error, such as a failed scan for dependencies.
    assert.doesNotMatch(complaints, /error/i);
    return outputs;
  } finally {
    server.kill();
    await exited;
  }
}

async function addressOf({ stdout }) {
  for await (const line of createInterface(stdout)) {
    const address = /http:\/\/127\.0\.0\.1:\d+/.exec(line);
    if (address) return address[0];
  }
  throw new Error('the server ended before it listened');
}

async function outputsAt(address, count) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const failed = new Promise((_, reject) => page.on('pageerror', reject));
    const outputs = page.locator('output');
    const filled = page.goto(address).then(() => outputs.nth(count - 1).waitFor());
    await Promise.race([failed, filled]);
    return Object.fromEntries(
      await outputs.evaluateAll((all) => all.map((each) => [each.id, each.textContent])),
    );
  } finally {
    await browser.close();
  }
}
