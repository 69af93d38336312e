import type { EntryPath, Note } from '../format.js';
import type { Ruling } from '../rules/ruling.js';
import type { Three } from '../three.js';
import type { Node } from './nodes.js';

/** What a format knows about its entries, beyond the rules that hold for every tree. */
export interface TreeRules {
  /** Rules on a value that the sides changed differently. `undefined` leaves it to the general rules. */
  ruleOn?(path: EntryPath, values: Three<Node | undefined>): Ruling | undefined;
  /** The keys that a map's entry stands for, where one entry may spell several: `a.b = 1`. */
  keysOf?(key: string): EntryPath;
  /** Names an item of the list at `path`, so that its versions are matched. It must name all items or none. */
  identify?(path: EntryPath, item: Node): string | undefined;
  /** Whether the container is only a collection: leaving it out is the same as leaving it empty, and it never moves. */
  isCollection?(path: EntryPath): boolean;
  /** Whether the order of the map's keys carries meaning. */
  isOrdered?(path: EntryPath): boolean;
  /** Entries that are in conflict because of something elsewhere in the file, even if only one side touched them. */
  readonly contested?: readonly Note[];
}
