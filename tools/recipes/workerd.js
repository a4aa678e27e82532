// The runtime of Cloudflare Workers and its types, installed on first use.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { install } from '../install.js';

install(new URL('.', import.meta.url));

export const NODE_MODULES = fileURLToPath(new URL('node_modules', import.meta.url));
export const { default: WORKERD, compatibilityDate } = createRequire(import.meta.url)('workerd');
