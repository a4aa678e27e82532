// The real frameworks, installed on first use. Running this file installs them.
import { fileURLToPath } from 'node:url';
import { install } from '../install.js';

install(new URL('.', import.meta.url));

export const NODE_MODULES = fileURLToPath(new URL('node_modules', import.meta.url));

/** Imports one of this folder's packages. */
export const load = (name) => import(name);
