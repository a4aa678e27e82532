// For the programs that `runOverflowing` runs.

/** Runs `action` with this many more words on the stack. */
const withPadding = (words, action) => Reflect.apply(() => action(), undefined, Array(words));

function overflows(action) {
  try {
    action();
    return false;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return true;
  }
}

/** Starts an endless recursion from each of `count` offsets. `setUp` gives it, and the check that follows it. */
export function atEachOffset(count, setUp) {
  for (let offset = 0; offset < count; offset++) {
    const { recurse, check } = setUp();
    if (!overflows(() => withPadding(offset, recurse))) throw new Error('the recursion came to an end');
    check();
  }
}

/**
 * Tries `action` with no stack left, and then with a few words more each time, so that it is cut short at one call
 * after another. `check` runs after each try, with the whole stack. Returns how many tries were cut short.
 */
export function untilItFits(action, check) {
  let [fits, tooMany] = [0, 2 ** 15];
  while (tooMany - fits > 1) {
    const words = (fits + tooMany) >> 1;
    if (overflows(() => withPadding(words, () => {}))) tooMany = words;
    else fits = words;
  }
  for (let tries = 0; ; tries++) {
    const wasCutShort = overflows(() => withPadding(fits - tries * 3, action));
    check();
    if (!wasCutShort) return tries;
  }
}
