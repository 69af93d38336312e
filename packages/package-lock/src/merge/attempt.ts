import type { EntryPath, MergeContext, Note, Side, Three } from '@drivers/core';
import { decide, type Ruling } from '@drivers/core/internal';
import { manifestPath } from '@drivers/npm';
import type { Lockfile } from '../graph/lockfile.js';

/** There is no consistent tree. Taking `names` from one side may lead to one, for that half of the markers. */
export class Impasse extends Error {
  constructor(
    readonly note: Note,
    readonly names: readonly string[] = [],
  ) {
    super(note.message);
  }
}

/** One try at a merge. A conflict does not stop it: it goes on with the `favoured` side. */
export class Attempt {
  readonly choices = new Map<string, Note>();
  readonly conflicts = new Map<string, Note>();

  constructor(
    /** The base is an empty file when both sides added it. */
    readonly lockfiles: Three<Lockfile>,
    readonly context: MergeContext,
    readonly favoured: Side,
    /** Packages to take from the favoured side, whatever the other did to them. */
    readonly conceded: ReadonlySet<string>,
  ) {}

  /** Many edges lead to one package, but it is reported once. */
  report(kind: 'choices' | 'conflicts', note: Note): void {
    this[kind].set(JSON.stringify(note), note);
  }

  manifestOf(project: string): string {
    return manifestPath(this.context.path, project);
  }

  /** The side that wins a clash on `entry` of a project's manifest, by `ruling` and that manifest's options. */
  decide(project: string, entry: EntryPath, ruling: Ruling, shownAs: EntryPath): Side {
    const context: MergeContext = {
      path: this.manifestOf(project),
      options: this.context.options,
      choice: ({ message }) => this.report('choices', { entry: shownAs, message }),
      conflict: ({ message }) => this.report('conflicts', { entry: shownAs, message }),
    };
    return decide(context, entry, ruling) ?? this.favoured;
  }
}

/** Where something of a project is, in a message. */
export function inProject(location: string, entry: EntryPath): EntryPath {
  return location === '' ? entry : [location, ...entry];
}
