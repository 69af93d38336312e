/** Evaluates the library only when it is first needed, which a CommonJS module can do synchronously. */
export function parseToml(text: string): Record<string, unknown> {
  const parse = require('@iarna/toml/parse-string.js') as (text: string) => Record<string, unknown>;
  return parse(text);
}
