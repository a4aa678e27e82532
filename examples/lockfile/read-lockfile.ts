import { readFileSync } from 'node:fs';

export interface Package {
  name: string;
  version: string | undefined;
  /** The names it depends on. */
  needs: string[];
  /** For a workspace link, the folder it stands for. */
  target?: string;
}

/** A fault in the input, as opposed to a bug. */
export class LockfileError extends Error {}

type Json = Record<string, unknown>;

/** The packages of a lock file of any version, by the folder they are installed in. */
export function readLockfile(path: string): Map<string, Package> {
  const lock = parse(read(path));
  if (!isRecord(lock) || !('lockfileVersion' in lock || 'packages' in lock)) {
    throw new LockfileError('this is not an npm lock file: it has no "lockfileVersion"');
  }
  if (lock.lockfileVersion === 1) return new Map(nestedPackages(lock.dependencies, ''));
  if (!('packages' in lock)) throw new LockfileError('it has no "packages"');
  return new Map(
    records(lock.packages, 'packages').map(([folder, entry]) => [folder, toPackage(folder, entry)]),
  );
}

function read(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new LockfileError(
      code === 'ENOENT' ? 'no such file' : code === 'EISDIR' ? 'this is a folder' : message,
    );
  }
  // TextDecoder drops the byte-order mark. PowerShell writes UTF-16.
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new LockfileError(`this is not valid JSON: ${(error as Error).message.replace(/[\s\0]+/g, ' ')}`);
  }
}

function* nestedPackages(dependencies: unknown, parent: string): Generator<[string, Package]> {
  for (const [name, entry] of records(dependencies ?? {}, 'dependencies')) {
    const folder = `${parent}node_modules/${name}`;
    yield [folder, toPackage(folder, { version: entry.version, dependencies: entry.requires })];
    yield* nestedPackages(entry.dependencies, `${folder}/`);
  }
}

function toPackage(folder: string, entry: Json): Package {
  const { version, name = folder.split('node_modules/').at(-1) } = entry;
  if (typeof name !== 'string' || (version !== undefined && typeof version !== 'string')) {
    throw new LockfileError(`the name and version of "${folder}" must be strings`);
  }
  const needs = ['dependencies', 'optionalDependencies', 'peerDependencies'].flatMap((field) => {
    const names = entry[field] ?? {};
    if (!isRecord(names)) throw new LockfileError(`"${field}" of "${folder}" must be an object`);
    return Object.keys(names);
  });
  return { name, version, needs, ...(entry.link === true && { target: String(entry.resolved) }) };
}

function records(value: unknown, field: string): [string, Json][] {
  if (!isRecord(value)) throw new LockfileError(`"${field}" must be an object`);
  return Object.entries(value).map(([key, entry]) => {
    if (!isRecord(entry)) throw new LockfileError(`the entry "${key}" must be an object`);
    return [key, entry];
  });
}

function isRecord(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
