import type { Class } from '../support/types.js';

/**
 * What a variant is registered for: a class or an abstract class; `String`, `Number`, `BigInt`, `Boolean` or
 * `Symbol` for primitives; `null` or `undefined`.
 */
export type DispatchType =
  Class<unknown> | { readonly prototype: unknown; readonly name: string } | null | undefined;

/** Built-ins whose `prototype` is boxed or typed with `any`, with what their values really are. */
type BuiltIns =
  | [StringConstructor, string]
  | [NumberConstructor, number]
  | [BigIntConstructor, bigint]
  | [BooleanConstructor, boolean]
  | [SymbolConstructor, symbol]
  | [ObjectConstructor, unknown]
  | [FunctionConstructor, (...args: never[]) => unknown]
  | [ArrayConstructor, unknown[]]
  | [MapConstructor, Map<unknown, unknown>]
  | [SetConstructor, Set<unknown>]
  | [WeakMapConstructor, WeakMap<object, unknown>]
  | [WeakSetConstructor, WeakSet<object>]
  | [PromiseConstructor, Promise<unknown>];

type BuiltInValue<T, Entry = BuiltIns> = Entry extends [infer Type, infer Value]
  ? [T, Type] extends [Type, T]
    ? [Value]
    : never
  : never;

/** The values of a {@link DispatchType}, or of a list of them. */
export type ValueOf<T> = T extends readonly (infer Each)[]
  ? ValueOf<Each>
  : T extends null | undefined
    ? T
    : [BuiltInValue<T>] extends [never]
      ? T extends Class<infer Instance>
        ? Instance
        : T extends { readonly prototype: infer Instance }
          ? Instance
          : never
      : BuiltInValue<T>[0];
