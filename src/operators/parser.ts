// The parser is native code, so it cannot be bundled. It loads on first use, and a fault is reported with its remedy.
import { createRequire } from 'node:module';

type Parser = typeof import('oxc-parser');

const INSTALL = 'run: npm install --save-dev oxc-parser';

let checked: Parser | undefined;

/** The project's own oxc-parser, of any version that can do the job. */
export function parser(): Parser {
  checked ??= check(load());
  return checked;
}

function load(): Partial<Parser> {
  const require = createRequire(import.meta.url);
  try {
    require.resolve('oxc-parser');
  } catch (cause) {
    throw new Error(`'use operators' needs a package that is not installed; ${INSTALL}`, { cause });
  }
  try {
    return require('oxc-parser');
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'ERR_REQUIRE_ESM') throw cause;
    const remedy = 'use 20.19+ or 22.12+';
    throw new Error(`'use operators' cannot load oxc-parser on Node ${process.version}; ${remedy}`, {
      cause,
    });
  }
}

/** `visitorKeys` came last of what we need: after the ESTree format, and offsets in UTF-16. */
function check(loaded: Partial<Parser>): Parser {
  if (loaded.parseSync && loaded.visitorKeys) return loaded as Parser;
  throw new Error(
    `'use operators' cannot work with the installed oxc-parser (0.99 and later do); ${INSTALL}@latest`,
  );
}
