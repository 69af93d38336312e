import { changedOrOurs, mapThree, SIDES, VERSIONS, type Three } from '../three.js';
import type { Body, Entry } from './nodes.js';

type Shape = 'lines' | 'inline' | 'mixed';

/** What depends on an entry's position in the merged container, rather than on the entry. */
export interface Layout {
  readonly commas: Body['commas'];
  readonly trailingComma: boolean;
  /** For a container on one line: the space before its first entry, and before the others. */
  readonly gaps: { readonly first: string; readonly rest: string } | undefined;
}

const endsLine = (text: string): boolean => text.endsWith('\n');
const leadingSpace = (text: string): string => /^\s*/.exec(text)![0];

/** `undefined` for an empty container, which has no opinion. */
function shapeOf({ open, entries, close, commas }: Body): Shape | undefined {
  if (entries.length === 0) return undefined;
  if (commas === 'none' || ((open === '' || endsLine(open)) && entries.every(({ trail }) => endsLine(trail)))) return 'lines';
  const between = [open, close, ...entries.map(({ lead, beforeComma, trail }) => lead + beforeComma + trail)];
  return between.some((text) => text.includes('\n')) ? 'mixed' : 'inline';
}

function hasComments({ open, entries, close }: Body): boolean {
  return /[^\s[\]{}]/.test(open + close) || entries.some(({ lead, beforeComma, trail }) => /\S/.test(lead + beforeComma + trail));
}

function reshape(body: Body, shape: Shape, model: Body): Body {
  if (hasComments(body) && shapeOf(body) !== 'inline') return body;
  const { indent, trail } = model.entries[0]!;
  const lineEnd = trail.endsWith('\r\n') ? '\r\n' : '\n';
  const entries = body.entries.map((entry) =>
    shape === 'lines'
      ? {
          ...entry,
          indent: leadingSpace(indent) + entry.indent.trimStart(),
          beforeComma: entry.beforeComma.trimEnd(),
          trail: entry.trail.trimEnd() + lineEnd,
        }
      : { ...entry, lead: '', beforeComma: '', trail: '' },
  );
  if (hasComments({ ...body, entries: [] })) return { ...body, entries };
  // The model's comments come along and then count as unchanged, which keeps them.
  return { ...body, entries, open: model.open, close: model.close };
}

function gapsOf(model: Body, bodies: readonly Body[]): Layout['gaps'] {
  const first = model.entries[0]!;
  const second = [model, ...bodies].find((body) => body.entries.length > 1 && shapeOf(body) === 'inline')?.entries[1];
  return { first: leadingSpace(first.indent), rest: second ? leadingSpace(second.indent) : /\S$/.test(first.head) ? '' : ' ' };
}

/** Whether commas stand between the entries; `undefined` if there are too few to tell. */
function separates({ entries }: Body): boolean | undefined {
  return entries[0]?.comma || (entries.length > 1 ? false : undefined);
}

/** A last entry has a comma or not by its position. Gives it what it would have if another followed. */
function asIfFollowed(body: Body, usesCommas: boolean): Body {
  const last: Entry | undefined = body.entries.at(-1);
  return last && !last.comma && usesCommas ? { ...body, entries: body.entries.with(-1, { ...last, comma: true }) } : body;
}

/** Merges the layout of three bodies, and gives it to all of them, so that their entries can be mixed. */
export function unifyLayout(bodies: Three<Body>): { bodies: Three<Body>; layout: Layout } {
  const shapes = mapThree(bodies, shapeOf);
  const filled = VERSIONS.filter((version) => shapes[version]);
  const opinion = <T>(of: (body: Body) => T, otherwise: T): T =>
    filled.length === 0 ? otherwise : changedOrOurs(mapThree(bodies, (body, version) => of(shapes[version] ? body : bodies[filled[0]!])));

  const commented = SIDES.some(
    (side) => shapes[side] === 'lines' && bodies[side].commas !== 'none' && shapes.ours !== shapes.theirs && hasComments(bodies[side]),
  );
  const shape = commented ? 'lines' : changedOrOurs(mapThree(shapes, (own) => own ?? shapes[filled[0] ?? 'base']));
  const model = bodies[SIDES.find((side) => shapes[side] === shape) ?? 'base'];
  const { commas } = model;
  const usesCommas =
    commas === 'required' ||
    changedOrOurs(mapThree(bodies, (body) => separates(body) ?? separates(bodies.base) ?? Object.values(bodies).some(separates)));
  return {
    bodies: mapThree(bodies, (body, version) => {
      const fits = shape === undefined || shape === 'mixed' || shapes[version] === shape || (commas === 'none' && body.commas === 'none');
      return asIfFollowed(fits ? body : reshape(body, shape, model), usesCommas);
    }),
    layout: {
      commas,
      trailingComma: opinion((body) => body.entries.at(-1)!.comma, false),
      gaps: shape === 'inline' ? gapsOf(model, Object.values(bodies)) : undefined,
    },
  };
}
