import type { Side, Three } from '@drivers/core';

export type Keys = Three<string | undefined>;

export const NOWHERE: Keys = { base: undefined, ours: undefined, theirs: undefined };

/** A dependency in its place. */
export interface Slot {
  /** What the merge has here: a package's id or a link. `undefined` where only a side had something. */
  readonly id: string | undefined;
  /** What each version had here, which may be another package. */
  readonly had: Keys;
  /** Where its own peers come from. */
  readonly scope: Scope;
  /** Equal for slots that will resolve alike. */
  signature?: number;
}

/** What a package's peers may be: its parent's dependencies, then those of each ancestor, then those of the workspace root. */
export class Scope {
  readonly slots = new Map<string, Slot>();
  readonly project: Scope;

  /** @param owner The slot whose dependencies these are, or a project's folder. */
  constructor(
    readonly parent: Scope | undefined,
    readonly owner: Slot | string,
  ) {
    this.project = typeof owner === 'string' ? this : parent!.project;
  }

  provider(name: string): Slot | undefined {
    const slot = this.slots.get(name);
    return slot?.id === undefined ? this.parent?.provider(name) : slot;
  }

  /** The key of the provider that `side` had here. */
  providerIn(side: Side, name: string): string | undefined {
    return this.slots.get(name)?.had[side] ?? this.parent?.providerIn(side, name);
  }

  /** The slots above this scope that hold the same package as `slot`, for the same reason. */
  repeatsOf(slot: Slot): Slot[] {
    if (typeof this.owner === 'string') return [];
    const { id, had } = this.owner;
    const above = this.parent!.repeatsOf(slot);
    return id === slot.id && had.ours === slot.had.ours && had.theirs === slot.had.theirs ? [this.owner, ...above] : above;
  }
}
