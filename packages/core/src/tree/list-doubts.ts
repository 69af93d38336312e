import { SIDES, VERSIONS, type Three } from '../three.js';
import type { Entry, Node } from './nodes.js';

type Items = Three<ReadonlyMap<string, Entry>>;

const wordOf = (node: Node | undefined): string => (node?.kind === 'scalar' ? node.value : '');
const flagOf = (node: Node): string | undefined => /^--?[a-z][^=]*/i.exec(wordOf(node))?.[0];
const typeOf = (node: Node): string => (node.kind === 'scalar' ? node.type : node.kind);
const valuesOf = (items: ReadonlyMap<string, Entry>): Node[] => [...items.values()].map(({ value }) => value);

export function isCommandLine(items: Items): boolean {
  return VERSIONS.some((version) => valuesOf(items[version]).some(flagOf));
}

/** Like a linter's `["error", { "max": 2 }]`, where each position has its own meaning. */
function isRecord(items: Items): boolean {
  const types = new Set(SIDES.flatMap((side) => valuesOf(items[side]).map(typeOf)));
  return types.size > 1 || SIDES.every((side) => /^(?:off|warn|error)$/.test(wordOf(valuesOf(items[side])[0])));
}

/** Why both sides' additions to a list cannot simply both be kept, if there is a reason. */
export function doubtAboutAdditions(items: Items, sharedPlace: boolean): string | undefined {
  const [ours, theirs] = SIDES.map((side) => [...items[side].keys()].filter((id) => !items.base.has(id))) as [string[], string[]];
  const onlyOurs = ours.filter((id) => !items.theirs.has(id)).map((id) => items.ours.get(id)!.value);
  const onlyTheirs = theirs.filter((id) => !items.ours.has(id)).map((id) => items.theirs.get(id)!.value);
  if (onlyOurs.length === 0 || onlyTheirs.length === 0) return undefined;
  if (sharedPlace && isRecord(items)) return 'both sides added to it, and its positions may have a meaning';

  // `"name"` and `["name", options]` are one plugin, and `--mode dev` and `--mode=prod` one setting.
  const subjectOf = (node: Node): string => flagOf(node) ?? wordOf(node.kind === 'list' ? node.body.entries[0]?.value : node);
  const subjects = new Set(onlyOurs.map(subjectOf));
  if (onlyTheirs.some((node) => subjectOf(node) !== '' && subjects.has(subjectOf(node))))
    return 'both sides added the same item, differently';
  // In `--a 1` and `--b 1`, the `1` that both sides added is two arguments, not one item.
  return onlyOurs.length < ours.length && isCommandLine(items) ? 'both sides added arguments, and some of them are alike' : undefined;
}
