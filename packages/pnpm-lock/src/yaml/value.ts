export type Scalar = string | number | boolean | null;
export type Mapping = ReadonlyMap<string, Value>;
export type Value = Scalar | readonly Value[] | Mapping;

/** Told the keys that lead to a key which its mapping already has. */
export type OnDuplicate = (path: readonly string[]) => void;

const EMPTY: Mapping = new Map();
const WORDS = new Map<string, Scalar>([
  ...['true', 'True', 'TRUE'].map((word) => [word, true] as const),
  ...['false', 'False', 'FALSE'].map((word) => [word, false] as const),
  ...['null', 'Null', 'NULL', '~', ''].map((word) => [word, null] as const),
]);
const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;

/** What a scalar without quotes means. */
export function plainValue(text: string): Scalar {
  if (text.length <= 5 && WORDS.has(text)) return WORDS.get(text) as Scalar;
  return NUMBER.test(text) ? Number(text) : text;
}

export function isMapping(value: Value | undefined): value is Mapping {
  return value instanceof Map;
}

export function isList(value: Value | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

export function asMapping(value: Value | undefined): Mapping {
  return isMapping(value) ? value : EMPTY;
}

export function asText(value: Value | undefined): string | undefined {
  return value === undefined || typeof value === 'object' ? undefined : String(value);
}

export function asTexts(value: Value | undefined): string[] {
  return isList(value) ? value.map(String) : [];
}

/** The scalars of a mapping, as text. */
export function asTextMap(value: Value | undefined): Map<string, string> {
  return new Map([...asMapping(value)].flatMap(([key, member]) => (typeof member === 'object' ? [] : [[key, String(member)]])));
}

/** The order of a mapping's keys does not count. */
export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (a === b) return true;
  if (isMapping(a) && isMapping(b)) return a.size === b.size && [...a].every(([key, member]) => sameValue(member, b.get(key)));
  return isList(a) && isList(b) && a.length === b.length && a.every((item, index) => sameValue(item, b[index]));
}

export function toJson(value: Value | undefined): unknown {
  if (isMapping(value)) return Object.fromEntries([...value].map(([key, member]) => [key, toJson(member)]));
  return isList(value) ? value.map(toJson) : value;
}

export function fromJson(json: unknown): Value {
  if (typeof json !== 'object' || json === null) return json as Scalar;
  return Array.isArray(json) ? json.map(fromJson) : new Map(Object.entries(json).map(([key, member]) => [key, fromJson(member)]));
}
