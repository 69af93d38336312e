export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The object under `key`, if there is one. Packages have names such as `constructor`, so only own keys count. */
export function objectAt(object: JsonObject | undefined, key: string): JsonObject | undefined {
  const value = object && Object.hasOwn(object, key) ? object[key] : undefined;
  return isObject(value) ? value : undefined;
}

/** Whether two values say the same, whatever the order of their keys. */
export function sameJson(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  let unmatched = Object.keys(b).length;
  for (const key in a) {
    const left = (a as JsonObject)[key];
    const right = (b as JsonObject)[key];
    if (left !== right && !sameJson(left, right)) return false;
    unmatched--;
  }
  return unmatched === 0 && Array.isArray(a) === Array.isArray(b);
}

export function without(object: JsonObject, keys: readonly string[]): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
}
