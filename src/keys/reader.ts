import { Part, Shape } from './shape.js';

/** Reads the values of a key, one after another. Past the end it gives `undefined`. */
export class Reader {
  private readonly tokens: readonly unknown[];
  private readonly length: number;
  private position = 0;

  constructor(tokens: readonly unknown[], length = tokens.length) {
    this.tokens = tokens;
    this.length = length;
  }

  get isDone(): boolean {
    return this.position >= this.length;
  }

  peek(): unknown {
    return this.tokens[this.position];
  }

  next(): unknown {
    return this.tokens[this.position++];
  }

  /** The next value as it was written, with instances by reference. See `Shape.build` for `forUser`. */
  rebuild(forUser: boolean): unknown {
    const token = this.peek();
    return Shape.is(token) || Part.is(token) ? build(this, { forUser, parts: undefined }) : this.next();
  }

  /** The values that are left. */
  rebuildAll(forUser = true): unknown[] {
    const values: unknown[] = [];
    while (!this.isDone) values.push(this.rebuild(forUser));
    return values;
  }
}

interface Progress {
  readonly forUser: boolean;
  /** Parts are built once, so that what was shared stays shared. */
  parts: Map<Part, unknown> | undefined;
}

function build(reader: Reader, progress: Progress): unknown {
  const token = reader.next();
  if (Shape.is(token)) {
    const items: unknown[] = [];
    for (let i = token.size; i > 0; i--) items.push(build(reader, progress));
    return token.build(items, progress.forUser);
  }
  if (!Part.is(token)) return token;
  progress.parts ??= new Map();
  if (!progress.parts.has(token)) progress.parts.set(token, build(new Reader(token.tokens), progress));
  return progress.parts.get(token);
}
