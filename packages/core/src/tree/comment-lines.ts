// The lines above an entry belong to it, which breaks down when a side adds or removes an entry in the middle of them, as by
// uncommenting a line. So they are first merged as lines, with the entries between them as landmarks.
import { align } from '../text/align.js';
import { sameSequence } from '../rules/order.js';
import { mapThree, VERSIONS, type Three } from '../three.js';
import type { Ids } from './match.js';
import type { Body } from './nodes.js';

/** A side's replacement for the base's tokens `from` up to `to`. */
interface Hunk {
  readonly from: number;
  readonly to: number;
  readonly tokens: readonly string[];
}

/** A token is an entry's id after this mark, or a comment or blank line. */
const ENTRY = '\0';
const isComment = (token: string | undefined): boolean => token !== undefined && !token.startsWith(ENTRY);

/** A block comment stays one token, so that no entry can land inside it. */
const LINE = /(?:[ \t]*\/\*[^]*?\*\/)*[^\n]*\n/g;
const bracketOf = (close: string): string => close.slice(close.lastIndexOf('\n') + 1);

function tokensOf({ entries, close }: Body, ids: readonly string[]): string[] {
  return [...entries.flatMap(({ lead }, index) => [...(lead.match(LINE) ?? []), ENTRY + ids[index]!]), ...(close.match(LINE) ?? [])];
}

function hunksOf(base: readonly string[], side: readonly string[]): Hunk[] {
  const partners = align(base, side);
  const hunks: Hunk[] = [];
  for (let at = 0, from = 0, sideFrom = 0; at <= base.length; at++) {
    const partner = partners[at] ?? side.length;
    if (partner === -1) continue;
    if (at > from || partner > sideFrom) hunks.push({ from, to: at, tokens: side.slice(sideFrom, partner) });
    [from, sideFrom] = [at + 1, partner + 1];
  }
  return hunks;
}

const isInsertion = ({ from, to }: Hunk): boolean => from === to;
const sameHunk = (a: Hunk, b: Hunk): boolean => a.from === b.from && a.to === b.to && sameSequence(a.tokens, b.tokens);

/** Whether it is open where the comments of two hunks go. */
function interfere(base: readonly string[], a: Hunk, b: Hunk): boolean {
  if (a.to < b.from || b.to < a.from) return false;
  const hasComments = ({ from, to, tokens }: Hunk): boolean =>
    tokens.some(isComment) || base.slice(Math.max(from - 1, 0), to).some(isComment);
  const overlap = (a.from < b.to && b.from < a.to) || (isInsertion(a) && isInsertion(b));
  const commentsOnRemoved = (one: Hunk, other: Hunk): boolean =>
    one.to === other.from && !isInsertion(other) && isComment(one.tokens.at(-1)) && base.slice(one.from, one.to).every(isComment);
  return overlap ? hasComments(a) || hasComments(b) : commentsOnRemoved(a, b) || commentsOnRemoved(b, a);
}

function mergeTokens({ base, ours, theirs }: Three<readonly string[]>): string[] | undefined {
  const [byOurs, byTheirs] = [hunksOf(base, ours), hunksOf(base, theirs)];
  if (byOurs.length === 0 || byTheirs.length === 0) return undefined;
  const onlyTheirs = byTheirs.filter((hunk) => !byOurs.some((other) => sameHunk(hunk, other)));
  if (onlyTheirs.some((hunk) => byOurs.some((other) => interfere(base, hunk, other)))) return undefined;

  const parts: (readonly string[])[] = [];
  let at = 0;
  for (const { from, to, tokens } of [...byOurs, ...onlyTheirs].sort((a, b) => a.from - b.from || a.to - b.to)) {
    parts.push(base.slice(at, Math.max(at, from)), tokens);
    at = Math.max(at, to);
  }
  return [...parts.flat(), ...base.slice(at)];
}

export interface CommentedBodies {
  readonly bodies: Three<Body>;
  /** Counts the comments above an entry, which it has to stay below. */
  readonly rank?: (id: string) => number;
}

/** Gives all three bodies the merged comment lines. Where it is open how those merge, the bodies stay as they are. */
export function mergeCommentLines(bodies: Three<Body>, ids: Ids): CommentedBodies {
  const hasComments = ({ entries, close }: Body): boolean =>
    entries.some(({ lead }) => lead !== '' && /\S/.test(lead)) || /\S.*\r?\n/.test(close);
  const isInLines = ({ open, entries }: Body): boolean =>
    (open === '' || open.endsWith('\n')) && entries.every(({ trail }) => trail.endsWith('\n'));
  const all = VERSIONS.map((version) => bodies[version]);
  if (!hasComments(bodies.base) || !all.every(isInLines)) return { bodies };

  const tokens = mapThree(bodies, (body, version) => tokensOf(body, ids[version]));
  const inAll = new Set(ids.base);
  const [inOurs, inTheirs] = [new Set(ids.ours), new Set(ids.theirs)];
  const spines = mapThree(ids, (list) => list.filter((id) => inAll.has(id) && inOurs.has(id) && inTheirs.has(id)));
  // A moved entry takes its comments along, which a merge of lines does not see.
  const merged = sameSequence(spines.base, spines.ours) && sameSequence(spines.base, spines.theirs) ? mergeTokens(tokens) : undefined;
  if (!merged) return { bodies };

  const leads = new Map<string, string>();
  const groups = new Map<string, number>();
  let [lines, group] = ['', 0];
  for (const token of merged) {
    if (isComment(token)) lines += token;
    else if (leads.has(token.slice(1)) && (lines || leads.get(token.slice(1)))) return { bodies };
    else {
      leads.set(token.slice(1), lines);
      groups.set(token.slice(1), (group += Number(lines !== '')));
      lines = '';
    }
  }
  const stays = (id: string): boolean => !inAll.has(id) || (inOurs.has(id) && inTheirs.has(id));
  if ([...leads].some(([id, lead]) => lead !== '' && !stays(id)) || [...ids.ours, ...ids.theirs].some((id) => stays(id) && !leads.has(id)))
    return { bodies };
  const commented = mapThree(bodies, (body, version) => ({
    ...body,
    entries: body.entries.map((entry, index) => ({ ...entry, lead: leads.get(ids[version][index]!) ?? '' })),
    close: lines + bracketOf(body.close),
  }));
  return { bodies: commented, rank: (id) => groups.get(id) ?? 0 };
}
