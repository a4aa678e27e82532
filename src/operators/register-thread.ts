// What `register` hands to Node's loader thread, where Node has no in-thread hooks to rely on.
import type { LoadHook } from 'node:module';
import { rewriteLoaded } from './node-loading.js';

export const load: LoadHook = async (url, context, next) =>
  rewriteLoaded(url, context, await next(url, context));
