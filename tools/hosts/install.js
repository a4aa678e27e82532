// Before the checks start, since they run side by side.
import { install } from '../install.js';

install(new URL('..', import.meta.url));
install(new URL('.', import.meta.url));
install(new URL('vite-7/', import.meta.url));
