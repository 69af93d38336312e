import type { Message } from './message.js';

const PRINTF = /%%|%(?:\((?<name>[^)]*)\)|(?<position>\d+)\$)?[-+ #0']*[\d*]*(?:\.[\d*]*)?(?<type>(?:hh?|ll?|[Ljzt])?[a-zA-Z@]|<\w+>)?/g;
const BRACES = /\{\{|\{(?<name>[^{}:!,]*)/g;
const NUMBERED = /%L?(?<name>\d+)/g;
const VARIABLES = /\$\{?(?<name>\w+)/g;

function syntaxOf(flag: string): RegExp | undefined {
  if (!flag.endsWith('-format') || /^(?:no|impossible)-/.test(flag)) return undefined;
  if (/(?:brace|java|csharp|rust|c\+\+)-format$/.test(flag)) return BRACES;
  if (/(?:qt|kde|kuit|ycp|smalltalk)-format$/.test(flag)) return NUMBERED;
  return flag === 'sh-format' ? VARIABLES : PRINTF;
}

/** Each placeholder as its argument and type, so that `%s %d` and `%2$i %1$s` give the same. */
function placeholdersIn(text: string, syntax: RegExp): Set<string> {
  const found = new Set<string>();
  let next = 1;
  for (const match of text.matchAll(syntax)) {
    if (match[0] === '%%' || match[0] === '{{') continue;
    const { name, position, type = '' } = match.groups!;
    found.add(`${name ?? position ?? next++} ${type.replace(/i$/, 'd').replace(/[eEFgG]$/, 'f')}`);
  }
  return found;
}

/** Whether the translation has the placeholders that a flag such as `c-format` demands. One plural form may leave some out. */
export function suitsFlag({ id, plural, forms }: Message, flag: string): boolean {
  const syntax = syntaxOf(flag);
  if (!syntax) return true;
  const wanted = placeholdersIn(plural ?? id, syntax);
  const used = forms.map((form) => placeholdersIn(form, syntax));
  return used.every((found) => [...found].every((each) => wanted.has(each))) && used.some((found) => found.size === wanted.size);
}
