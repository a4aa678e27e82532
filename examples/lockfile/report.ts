import { lruCache, sorted } from 'pyfunctools';
import type { Package } from './read-lockfile.js';
import { Version } from './version.js';

type Packages = Map<string, Package>;

/** The packages held in several versions: most versions first, then by name. */
export function duplicates(packages: Packages): string[] {
  const versions = new Map<string, Set<string>>();
  for (const [folder, { name, version }] of packages) {
    if (folder && version) versions.set(name, (versions.get(name) ?? new Set<string>()).add(version));
  }
  const several = [...versions].filter(([, held]) => held.size > 1);
  return sorted(several, { key: ([name, held]) => [-held.size, name] }).map(
    ([name, held]) => `${name}: ${sorted(held, { key: (text) => new Version(text) }).join(', ')}`,
  );
}

/** The ten packages that pull in the most others, and how the cache did. */
export function heaviest(packages: Packages) {
  // Node's rule: look in the folder's own node_modules, then in each parent's.
  const resolve = lruCache(
    (folder: string, name: string): string | undefined => {
      const candidate = folder ? `${folder}/node_modules/${name}` : `node_modules/${name}`;
      if (packages.has(candidate)) return packages.get(candidate)?.target ?? candidate;
      return folder ? resolve(folder.slice(0, Math.max(folder.lastIndexOf('/'), 0)), name) : undefined;
    },
    { maxSize: 4096 },
  );

  // A Set grows while it is iterated, and holds each package once, so cycles end by themselves.
  const countDependencies = (root: string) => {
    const reached = new Set([root]);
    for (const folder of reached) {
      for (const name of packages.get(folder)?.needs ?? []) reached.add(resolve(folder, name) ?? root);
    }
    return reached.size - 1;
  };

  const rows = [...packages]
    .filter(([folder]) => folder)
    .map(([folder, { name, version }]) => ({
      label: version ? `${name}@${version}` : name,
      count: countDependencies(folder),
    }))
    .filter(({ count }) => count > 0);
  const top = sorted(rows, { key: ({ count, label }) => [-count, label] }).slice(0, 10);
  return {
    lines: top.map(({ count, label }) => `${String(count).padStart(4)}  ${label}`),
    cache: resolve.cacheInfo(),
  };
}
