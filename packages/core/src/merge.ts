import { faultsOf, newFaults } from './check.js';
import { blaming, ParseError } from './errors.js';
import type { Draft, FileContext, Format, MergeContext, MergeOptions, Note } from './format.js';
import { checkSize } from './limits.js';
import { draftOfDifferences, viewOf } from './text/draft.js';
import { decode, encode, mergeEncodings } from './text/encoding.js';
import { applyForm, splitForm } from './text/form.js';
import { renderMarkers, type Markers } from './text/markers.js';
import { mapSides, mapThree, sideToTake, type Three } from './three.js';

export interface MergeSettings {
  /** The file's path. Its name selects the rules: `package.json` has more than other JSON. */
  readonly path?: string;
  /** As a function, it is asked for each file that matters: a lockfile follows its manifests. */
  readonly options?: MergeOptions | ((path: string) => MergeOptions);
  readonly markers?: Markers;
}

export interface MergeResult {
  /** Has conflict markers exactly when `conflicts` is not empty. */
  readonly text: string;
  readonly conflicts: readonly Note[];
  readonly choices: readonly Note[];
}

interface Outcome extends Omit<MergeResult, 'text'> {
  readonly draft: Draft;
}

function parses(format: Format, text: string, context: FileContext): boolean {
  try {
    format.parse(text, context);
    return true;
  } catch (error) {
    if (error instanceof ParseError) return false;
    throw error;
  }
}

function mergeBodies(format: Format, texts: Three<string>, { path = '', options = {} }: MergeSettings): Outcome {
  const [choices, conflicts]: [Note[], Note[]] = [[], []];
  const context: MergeContext = {
    path,
    options: typeof options === 'function' ? options : () => options,
    choice: (note) => choices.push(note),
    conflict: (note) => conflicts.push(note),
  };
  const documents = mapSides({ ...texts, base: /\S/.test(texts.base) ? texts.base : undefined }, (text, version) =>
    blaming(version, text, () => format.parse(text, context)),
  );
  const unchanged = sideToTake(texts);
  if (unchanged) return { draft: [texts[unchanged]], choices, conflicts };

  const draft = blaming(undefined, '', () => format.serialise(format.merge(documents, context)));
  const ours = viewOf(draft, 'ours');
  const theirs = draft.every((piece) => typeof piece === 'string') ? ours : viewOf(draft, 'theirs');
  if (ours !== theirs && conflicts.length === 0) conflicts.push({ entry: [], message: 'both sides changed it' });

  if (conflicts.length > 0) {
    if (ours !== theirs && parses(format, ours, context) && parses(format, theirs, context)) return { draft, choices, conflicts };
  } else {
    const faults = newFaults(faultsOf(format, ours, context), (side) => format.check(documents[side], context));
    if (faults.length === 0) return { draft: [ours], choices, conflicts };
    for (const { entry, message } of faults) conflicts.push({ entry, message: `after merging, ${message}` });
  }
  // The format could not confine the trouble, so the only halves known to be valid are the sides themselves.
  return { draft: draftOfDifferences(texts), choices: [], conflicts };
}

/** Merges three texts. An empty base means that both sides added the file. Throws an `InputError` for text it cannot read. */
export function merge(format: Format, versions: Three<string>, settings: MergeSettings = {}): MergeResult {
  mapThree(versions, (text, version) => blaming(version, '', () => checkSize(text.length)));
  const { texts, form } = splitForm(versions);
  const { draft, choices, conflicts } = mergeBodies(format, texts, settings);
  if (conflicts.length === 0) return { text: applyForm(viewOf(draft, 'ours'), form), choices, conflicts };

  const text = renderMarkers(draft, settings.markers ?? {}, format.wholeBlocks ? 'whole' : 'narrowed');
  const endsInMarker = /(?:^|\n)>+ .*\r?\n$/.test(text.slice(text.lastIndexOf('\n', text.length - 2)));
  return { text: applyForm(text, { ...form, finalNewline: form.finalNewline || endsInMarker }), choices, conflicts };
}

/** `merge` for files as they are stored. The result keeps their encoding. */
export function mergeBytes(format: Format, versions: Three<Uint8Array>, settings?: MergeSettings): MergeResult & { bytes: Uint8Array } {
  const decoded = mapThree(versions, (bytes, version) => blaming(version, '', () => decode(bytes, format.codec)));
  const encoding = mergeEncodings(decoded);
  const result = merge(
    format,
    mapThree(decoded, ({ text }) => text),
    settings,
  );
  return { ...result, bytes: blaming(undefined, result.text, () => encode(result.text, encoding, format.codec)) };
}
