import type { Program } from 'oxc-parser';
import { type Body, bodyOf, isFunction, isOurDirective, type Node, prologueOf } from './syntax.js';

/** For each type of node, the fields that hold its children. */
export type VisitorKeys = Record<string, string[]>;

export interface Visit {
  node: Node;
  parent?: Visit;
  /** The parent's field that holds the node. */
  key: string;
  /** Whether a directive covers it. */
  inScope: boolean;
  /** The body whose `var`s it can use without sharing them with another call. */
  home: Body | undefined;
}

/** Every node, parents first, on a stack of our own: generated code can nest deeper than the engine's. */
export function* walk(program: Program, visitorKeys: VisitorKeys): Generator<Visit> {
  const pending: Visit[] = [{ node: program, key: '', inScope: false, home: program }];
  for (let parent = pending.pop(); parent; parent = pending.pop()) {
    yield parent;
    const { node } = parent;
    const body = bodyOf(node);
    // As with 'use strict', a function's directive covers its parameters too.
    const inside = parent.inScope || (!!body && prologueOf(body).some(isOurDirective));
    // Parameters, fields and an arrow's lone expression run later, and have no block of their own.
    const home = isFunction(node) || node.type === 'ClassBody' ? undefined : parent.home;
    for (const key of (visitorKeys[node.type] ?? []).toReversed()) {
      // In Babel's tree a method holds its own key and decorators, which are outside its directive.
      const inScope = key === 'key' || key === 'decorators' ? parent.inScope : inside;
      const children: (Node | null)[] = [Reflect.get(node, key)].flat();
      for (const child of children.reverse()) {
        if (child) pending.push({ node: child, parent, key, inScope, home: child === body ? body : home });
      }
    }
  }
}

/** The visit itself, and then each that encloses it, from the inside out. */
export function pathTo(visit: Visit | undefined): Visit[] {
  const path: Visit[] = [];
  for (let step = visit; step; step = step.parent) path.push(step);
  return path;
}
