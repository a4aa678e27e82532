import { readdirSync } from 'node:fs';

/** The lists that the files of a folder default-export, joined in the order of the files' names. */
export async function loadFolder(name) {
  const folder = new URL(`${name}/`, import.meta.url);
  const files = readdirSync(folder).sort();
  const modules = await Promise.all(files.map((file) => import(new URL(file, folder).href)));
  return modules.flatMap((module) => module.default);
}
