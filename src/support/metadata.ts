/** What the `reflect-metadata` package adds to `Reflect`, in a program that loads it. */
interface MetadataApi {
  getMetadataKeys(target: object): unknown[];
  getMetadata(key: unknown, target: object): unknown;
  hasOwnMetadata(key: unknown, target: object): boolean;
  defineMetadata(key: unknown, value: unknown, target: object): void;
}

function hasMetadataApi(reflect: object): reflect is MetadataApi {
  return 'getMetadataKeys' in reflect;
}

/** Whether the program has loaded reflect-metadata. */
export function usesMetadata(): boolean {
  return hasMetadataApi(Reflect);
}

/**
 * Gives a wrapper the reflect-metadata of the function that it stands in for, and returns it. Frameworks keep
 * routes and guards there, by the function's identity. What the wrapper has under a key of its own stays.
 */
export function carryMetadata<W extends object>(wrapper: W, wrapped: object): W {
  const reflect: object = Reflect;
  if (!hasMetadataApi(reflect)) return wrapper;
  for (const key of reflect.getMetadataKeys(wrapped)) {
    if (reflect.hasOwnMetadata(key, wrapper)) continue;
    reflect.defineMetadata(key, reflect.getMetadata(key, wrapped), wrapper);
  }
  return wrapper;
}
