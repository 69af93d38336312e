import { parseArgs, type ParseArgsConfig } from 'node:util';
import { messageOf, UsageError } from './usage-error.js';

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

export const FLAG = { type: 'boolean' } as const;
export const VALUE = { type: 'string' } as const;

export function readArguments<T extends Options>(args: string[], options: T): Parsed<T> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${messageOf(error).split(/\.\s/)[0]}. See --help.`);
  }
}

/** The one of `names` that was given, if any. */
export function oneOf<Name extends string>(values: Partial<Record<NoInfer<Name>, unknown>>, names: readonly Name[]): Name | undefined {
  const given = names.filter((name) => values[name]);
  if (given.length > 1) throw new UsageError(`${given.map((name) => `--${name}`).join(' and ')} exclude each other`);
  return given[0];
}
