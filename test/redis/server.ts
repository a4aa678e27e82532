// Real Redis servers for tests: on loopback, on free ports, in scratch folders.
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

export const HOST = '127.0.0.1';

export interface Server {
  readonly port: number;
  readonly url: string;
  /** Runs one command through `redis-cli`, apart from any client under test. */
  command(...args: (string | number)[]): Promise<string>;
  /** How often each command ran during the action, those inside scripts too. */
  commandsDuring(action: () => Promise<unknown>): Promise<Record<string, number>>;
  /** Leaves connections open and unanswered, until `thaw`. */
  freeze(): void;
  thaw(): void;
  /** Ends the process as a crash would. `restart` brings it back, empty, on the same port. */
  kill(): Promise<void>;
  restart(): Promise<void>;
  /** Ends the process for good, and removes its folder. */
  stop(): Promise<void>;
}

export interface ServerCluster {
  readonly nodes: readonly Server[];
  stop(): Promise<void>;
}

/** Rejects if `redis-server` is not installed. */
export function startServer(settings: readonly string[] = []): Promise<Server> {
  return start(['--save', '', ...settings]);
}

/** A Sentinel that watches one master, under the name `main`, and may fail it over by itself. */
export function startSentinel(master: Server): Promise<Server> {
  return start(['--sentinel'], `sentinel monitor main ${HOST} ${master.port} 1\n`);
}

async function start(settings: readonly string[], configuration = ''): Promise<Server> {
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'pyfunctools-redis-'));
  const file = join(folder, 'redis.conf');
  writeFileSync(file, configuration);
  const args = [file, ...settings, '--bind', HOST, '--port', `${port}`, '--dir', folder];
  let child: ChildProcess | undefined;
  const killNow = () => child?.kill('SIGKILL');
  const server: Server = {
    port,
    url: `redis://${HOST}:${port}`,
    async command(...words) {
      const cli = await promisify(execFile)('redis-cli', ['-h', HOST, '-p', `${port}`, ...words.map(String)]);
      return cli.stdout.trim();
    },
    async commandsDuring(action) {
      await server.command('CONFIG', 'RESETSTAT');
      await action();
      const counts = (await server.command('INFO', 'commandstats')).matchAll(/cmdstat_(\w+):calls=(\d+)/g);
      return Object.fromEntries([...counts].map(([, name, calls]) => [name, Number(calls)]));
    },
    freeze: () => child?.kill('SIGSTOP'),
    thaw: () => child?.kill('SIGCONT'),
    async kill() {
      if (child?.pid && killNow()) await once(child, 'exit');
    },
    async restart() {
      await server.kill();
      child = spawn('redis-server', args, { stdio: ['ignore', 'pipe', 'inherit'] });
      await untilReady(child);
    },
    async stop() {
      await server.kill();
      process.off('exit', killNow);
      rmSync(folder, { recursive: true, force: true });
    },
  };
  process.on('exit', killNow);
  try {
    await server.restart();
  } catch (error) {
    await server.stop();
    throw error;
  }
  return server;
}

/** Three masters that share the slots evenly. */
export async function startCluster(): Promise<ServerCluster> {
  const nodes: Server[] = [];
  const stop = async () => void (await Promise.all(nodes.map((node) => node.stop())));
  try {
    const busPorts: number[] = [];
    for (const [first, last] of [
      [0, 5460],
      [5461, 10922],
      [10923, 16383],
    ]) {
      busPorts.push(await freePort());
      const node = await startServer(['--cluster-enabled', 'yes', '--cluster-port', `${busPorts.at(-1)}`]);
      nodes.push(node);
      await node.command('CLUSTER', 'ADDSLOTSRANGE', first, last);
      for (const [i, other] of nodes.slice(0, -1).entries()) {
        await node.command('CLUSTER', 'MEET', HOST, other.port, busPorts[i]);
      }
    }
    const deadline = performance.now() + 30_000;
    for (const node of nodes) {
      while (!(await node.command('CLUSTER', 'INFO')).includes('cluster_state:ok')) {
        if (performance.now() > deadline) throw new Error('the cluster did not form');
        await sleep(100);
      }
    }
  } catch (error) {
    await stop();
    throw error;
  }
  return { nodes, stop };
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, HOST);
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

function untilReady(child: ChildProcess): Promise<void> {
  return new Promise((resolve, reject) => {
    let log = '';
    child.stdout?.on('data', (chunk) => {
      log += chunk;
      if (/Ready to accept connections|\+monitor master/.test(log)) resolve();
    });
    child.on('error', (cause) => reject(new Error('these tests need redis-server on the PATH', { cause })));
    child.on('exit', () => reject(new Error(`redis-server did not start:\n${log}`)));
  });
}
