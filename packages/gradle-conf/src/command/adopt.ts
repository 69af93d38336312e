import { sameSequence, type Container, type Entry } from '@drivers/core/internal';
import { APPEND, INCLUDE } from '../conf/parse.js';
import { readPath, TRIVIA } from '../conf/tokens.js';
import { descendantsOf, keysOf, placeRoot, startsWith, tagOf, type Placed } from '../tree/keys.js';
import { Scanner } from '../tree/scanner.js';
import { insert, spellKeys } from './insert.js';

/** Sorted in if the keys are sorted, else after the key that it follows in its own file, else last. */
function positionOf({ entry, parents }: Placed, { body }: Container): number {
  const keys = body.entries.map(({ key }) => key.toLowerCase());
  const siblings = (parents.at(-1)!.value as Container).body.entries;
  // On top, an include overrides nothing that the current branch says.
  if (tagOf(entry.key) === INCLUDE) return 0;
  if (tagOf(entry.key) === APPEND) return keys.length;
  if (keys.length > 1 && sameSequence(keys, keys.toSorted())) return keys.filter((key) => key < entry.key.toLowerCase()).length;
  const neighbour = siblings.slice(0, siblings.indexOf(entry)).findLast(({ key }) => keys.includes(key.toLowerCase()));
  return neighbour ? keys.lastIndexOf(neighbour.key.toLowerCase()) + 1 : keys.length;
}

/** The entry with its key spelled for a block that is `depth` keys deep. */
function respelled({ path, entry }: Placed, depth: number): Entry {
  const keys = path.slice(depth, tagOf(entry.key) === APPEND ? -1 : undefined);
  if (path.length - depth === keysOf(entry.key).length) return entry;
  if (tagOf(entry.key) === INCLUDE)
    return { ...entry, head: `${spellKeys(keys.slice(0, -1))} { ${entry.head}`, value: { ...entry.value, text: `${entry.value.text} }` } };
  const scanner = new Scanner(entry.head, TRIVIA);
  readPath(scanner);
  return { ...entry, head: spellKeys(keys) + entry.head.slice(scanner.at) };
}

/**
 * Copies an entry of the other file into the innermost block that can hold it. If one of its own blocks is new
 * as a whole, that is copied instead. `undefined` if the file has a plain value or a list where a block would be needed.
 */
export function adopt(root: Entry, guest: Placed): Entry | undefined {
  const own = descendantsOf(placeRoot(root));
  const depth = guest.path.length - (tagOf(guest.entry.key) === APPEND ? 1 : 0);
  const above = own.filter(({ path }) => path.length < depth && startsWith(guest.path, path));
  if (above.some(({ entry }) => entry.value.kind !== 'map')) return undefined;

  // What goes on top of a value must come after it, so it joins the block that holds the last word on it.
  const last = own.findLast(({ path }) => startsWith(path, guest.path.slice(0, depth)));
  const hosts = last ? above.filter(({ entry }) => last.parents.includes(entry)) : above;
  const host = hosts.toSorted((a, b) => a.path.length - b.path.length).at(-1)!;
  const blocks = descendantsOf(placeRoot(guest.parents[0]!)).filter(({ entry }) => guest.parents.includes(entry));
  const whole = blocks.find((block) => !own.some(({ path }) => startsWith(path, block.path))) ?? guest;
  const container = host.entry.value as Container;
  return insert(root, host, respelled(whole, host.path.length), last ? container.body.entries.length : positionOf(whole, container));
}
