import { sideToTake, type MergeContext, type Side, type Sides, type Three } from '@drivers/core';
import { changedOrOurs, decide, mapSides, mapThree, mergeOrder, type Version } from '@drivers/core/internal';
import { mergeAnnotations } from './annotations.js';
import { chooseField, DATES } from './header-rules.js';
import { readHeader, timeOf, type Header, type HeaderField } from './header.js';
import type { Catalog } from './parse.js';
import { readPluralRule, sameRule } from './plural-forms.js';
import { printMessage } from './print.js';
import type { Outcome, PluralRules, Recency, Setting } from './setting.js';

type Headers = Three<Header | undefined>;

const fieldIn = (headers: Headers, key: string): Three<HeaderField | undefined> => mapThree(headers, (header) => header?.fields.get(key));

function laterSide(headers: Headers, key: string): Side | undefined {
  const { ours, theirs } = mapThree(fieldIn(headers, key), timeOf);
  if (ours === theirs) return undefined;
  return ours > theirs ? 'ours' : 'theirs';
}

/** The side that each field is taken from. `undefined` for a field in conflict. */
function chooseFields(headers: Sides<Header>, later: Recency, context: MergeContext): Map<string, Side | undefined> {
  const bothRevised = !sideToTake(mapThree(fieldIn(headers, DATES.revised), timeOf));
  const winners = new Map<string, Side | undefined>();
  for (const [key, { name }] of new Map([...headers.ours.fields, ...headers.theirs.fields])) {
    const ruling = chooseField(key, fieldIn(headers, key), later, bothRevised);
    const entry = ['header', name];
    if (typeof ruling === 'string') {
      winners.set(key, ruling);
    } else if (ruling.kind === 'conflict') {
      winners.set(key, decide(context, entry, ruling));
    } else {
      winners.set(key, ruling.side);
      context.choice({ entry, message: ruling.reason });
    }
  }
  return winners;
}

function printHeader(headers: Sides<Header>, winners: ReadonlyMap<string, Side | undefined>, later: Recency): Outcome {
  const messages = mapSides(headers, ({ message }) => message);
  const { base, ours, theirs } = messages;
  const { keys } = mergeOrder(
    mapThree(headers, (header) => [...(header?.fields.keys() ?? [])]),
    () => true,
    { maySort: false },
  );
  const annotations = mergeAnnotations(messages, false, later.extracted);
  // A header is fuzzy until someone fills it in.
  const fuzzy = base ? changedOrOurs({ base: base.fuzzy, ours: ours.fuzzy, theirs: theirs.fuzzy }) : ours.fuzzy && theirs.fuzzy;
  const view = (version: Version): string => {
    const body = headers.ours.opening + keys.map((key) => headers[winners.get(key) ?? version]?.fields.get(key)?.text ?? '').join('');
    const originals = [ours, theirs].filter((message) => message.body === body);
    return printMessage({ ...(originals[0] ?? ours), ...annotations, fuzzy, body }, originals);
  };
  if ([...winners.values()].includes(undefined)) return { text: mapThree(headers, (_, version) => view(version)), obsolete: false };
  const unchanged = sideToTake(mapSides(messages, ({ text }) => text));
  return { text: unchanged ? messages[unchanged].text : view('ours'), obsolete: false };
}

function rivalRules(headers: Headers, winner: Side | undefined): PluralRules | undefined {
  const written = mapThree(fieldIn(headers, 'plural-forms'), (field) => readPluralRule(field?.value));
  if (sameRule(written.ours, written.theirs)) return undefined;
  return { written, merged: { ours: written[winner ?? 'ours'], theirs: written[winner ?? 'theirs'] } };
}

/** Merges the headers field by field if both sides have one, and says what they mean for the other entries. */
export function mergeHeaders(catalogs: Sides<Catalog>, context: MergeContext): { header?: Outcome; setting: Setting } {
  const headers = mapSides(catalogs, readHeader);
  const { base, ours, theirs } = headers;
  const later = { revised: laterSide(headers, DATES.revised), extracted: laterSide(headers, DATES.extracted) };
  if (!ours || !theirs) {
    const winner = sideToTake(mapThree(headers, (header) => header?.message.text));
    return { setting: { context, later, rivalRules: rivalRules(headers, winner) } };
  }
  const winners = chooseFields({ base, ours, theirs }, later, context);
  const setting = { context, later, rivalRules: rivalRules(headers, winners.get('plural-forms')) };
  return { header: printHeader({ base, ours, theirs }, winners, later), setting };
}
