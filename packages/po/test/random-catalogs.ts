import type { Three } from '@drivers/core';
import type { Random } from '@drivers/testing';
import PO from 'pofile';
import { header, obsolete, THREE_FORMS, type Fields } from './catalogs.js';

interface Item {
  id: string;
  context?: string;
  plural?: string;
  forms: string[];
  fuzzy?: boolean;
  previous?: string;
  references: string[];
  comments: string[];
  obsolete?: boolean;
  wrapped?: boolean;
}

interface Model {
  fields: Fields;
  items: Item[];
}

function print({ fields, items }: Model): string {
  const entries = items.map((item) => {
    const string = (keyword: string, text: string): string =>
      item.wrapped ? `${keyword} ""\n"${text.replaceAll(' ', ' "\n"')}"` : `${keyword} "${text}"`;
    const lines = [
      ...item.comments.map((comment) => `# ${comment}`),
      item.references.length > 0 && !item.obsolete && `#: ${item.references.join(' ')}`,
      item.fuzzy && '#, fuzzy',
      item.previous && `#| msgid "${item.previous}"`,
      item.context !== undefined && string('msgctxt', item.context),
      string('msgid', item.id),
      item.plural && string('msgid_plural', item.plural),
      ...item.forms.map((form, index) => string(item.plural ? `msgstr[${index}]` : 'msgstr', form)),
    ];
    const text = `${lines.filter(Boolean).join('\n')}\n`;
    return item.obsolete ? obsolete(text) : text;
  });
  return [header(fields), ...entries].join('\n');
}

const phrase = (random: Random): string => `${random.pick(['Größe', 'ein \\"Wort\\"', 'a\\\\b', '#~ msgid', '日本'])} ${random.below(4)}`;

function newItem(random: Random, id: string): Item {
  const plural = random.chance(0.2) ? `${id} many` : undefined;
  const translated = random.chance(0.6);
  return {
    id,
    context: random.chance(0.15) ? random.pick(['', 'menu']) : undefined,
    plural,
    forms: Array.from({ length: plural ? 2 : 1 }, () => (translated ? phrase(random) : '')),
    fuzzy: translated && random.chance(0.2),
    references: [`${random.pick(['a.c', 'b.c'])}:${1 + random.below(90)}`],
    comments: random.chance(0.2) ? [phrase(random)] : [],
    obsolete: random.chance(0.1),
  };
}

/** Some are long enough for the merge to condense them. */
function newModel(random: Random): Model {
  const length = random.pick([3, 6, 60]);
  return { fields: {}, items: Array.from({ length }, (_, index) => newItem(random, `message ${(index * 37) % 101}`)) };
}

type Edit = (item: Item, random: Random) => void;

const EDITS: readonly Edit[] = [
  (item, random) => Object.assign(item, { forms: item.forms.map(() => phrase(random)), fuzzy: false, previous: undefined }),
  (item, random) => Object.assign(item, { forms: item.forms.map(() => phrase(random)), fuzzy: true }),
  (item) => Object.assign(item, { forms: item.forms.map(() => ''), fuzzy: false }),
  (item, random) => (item.references = item.references.map((reference) => reference.replace(/\d+$/, `${100 + random.below(9)}`))),
  (item, random) => item.references.push(`c.c:${random.below(3)}`),
  (item, random) => item.comments.push(phrase(random)),
  (item) => (item.wrapped = !item.wrapped),
  (item) => (item.obsolete = !item.obsolete),
];

function anyEdit(base: Model, random: Random): Model {
  const model = structuredClone(base);
  const { items, fields } = model;
  for (let count = random.below(items.length + 2); count >= 0 && items.length > 0; count--) {
    const at = random.below(items.length);
    const item = items[at]!;
    const id = `new ${random.below(12)}`;
    const isFree = items.every((each) => each.id !== id);
    const kind = random.below(20);
    if (kind < 2) items.splice(at, 1);
    else if (kind < 4 && isFree) items.splice(at, 0, newItem(random, id));
    else if (kind < 6 && isFree) Object.assign(item, { id, previous: item.id, fuzzy: true });
    else if (kind === 6) Object.assign(item, { plural: `${item.id} several`, forms: [item.forms[0], item.forms[0]] });
    else random.pick(EDITS)(item, random);
  }
  if (random.chance(0.15)) model.items = random.shuffle(items);
  if (random.chance(0.6)) fields['PO-Revision-Date'] = `2024-03-0${1 + random.below(3)} 10:00+0000`;
  if (random.chance(0.4)) fields['POT-Creation-Date'] = `2024-02-0${1 + random.below(3)} 10:00+0000`;
  if (random.chance(0.4)) fields['Last-Translator'] = `Translator ${random.below(3)} <t@example.com>`;
  if (random.chance(0.1)) {
    fields['Plural-Forms'] = THREE_FORMS;
    for (const item of items) if (item.plural) item.forms.push(item.forms[1]!);
  }
  return model;
}

export function anyEdits(random: Random): Three<string> {
  const base = newModel(random);
  return { base: print(base), ours: print(anyEdit(base, random)), theirs: print(anyEdit(base, random)) };
}

export function independentEdits(random: Random): Three<string> & { both: string } {
  const base = newModel(random);
  const items: Record<'ours' | 'theirs' | 'both', Item[]> = { ours: [], theirs: [], both: [] };
  for (const item of base.items) {
    const [editor, other] = random.shuffle(['ours', 'theirs'] as const);
    const edited = structuredClone(item);
    if (random.chance(0.4)) random.pick(EDITS)(edited, random);
    const result = random.chance(0.1) ? [] : random.chance(0.1) ? [edited, newItem(random, `${item.id} again`)] : [edited];
    items[editor!].push(...result);
    items[other!].push({ ...item, wrapped: random.chance(0.2) });
    items.both.push(...result);
  }
  const text = (version: keyof typeof items): string => print({ fields: {}, items: items[version] });
  return { base: print(base), ours: text('ours'), theirs: text('theirs'), both: text('both') };
}

/** What `pofile` reads, by message. It accepts nearly anything, so markers and duplicates are looked for here. */
export function readCatalog(text: string): { headers: object; messages: Record<string, InstanceType<typeof PO.Item>> } {
  if (/^[<=>|]{7}/m.test(text)) throw new Error('a conflict marker');
  // `pofile` takes `#|` lines for parts of a translation.
  const { headers, items } = PO.parse(text.replace(/^#~?\|.*\n/gm, ''));
  const messages = Object.fromEntries(items.map((item) => [JSON.stringify([item.msgctxt, item.msgid]), item]));
  if (Object.keys(messages).length < items.length) throw new Error('a duplicate message');
  for (const item of items) item.references = item.references.flatMap((line) => line.split(' ')).sort();
  return { headers, messages };
}
