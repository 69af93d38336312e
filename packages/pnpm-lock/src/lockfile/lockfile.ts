import { groupBy } from '@drivers/core/internal';
import { INSTALLED_SECTIONS } from '@drivers/npm';
import { valueOf } from '../yaml/lines.js';
import type { Block, Sheet } from '../yaml/sheet.js';
import { asMapping, type Mapping } from '../yaml/value.js';
import { readImporter, readPackage, readSnapshot, type Importer, type Package, type Snapshot } from './entries.js';
import { CLOSING_PARENTHESIS, idOf, type Major } from './keys.js';

/** In version 6, a lone project's fields stand at the top level. */
const IMPORTER_FIELDS: readonly string[] = [...INSTALLED_SECTIONS, 'dependenciesMeta', 'publishDirectory'];

const NO_BLOCKS: ReadonlyMap<string, Block> = new Map();

/** One document of a lockfile, as a graph. Packages and snapshots are read when they are first asked for. */
export class Lockfile {
  /** The top-level values that are not part of the graph. */
  readonly header: Mapping;
  readonly importers = new Map<string, Importer>();
  readonly snapshotBlocks: ReadonlyMap<string, Block>;
  /** Empty in version 6, where each snapshot describes its package. */
  readonly packageBlocks: ReadonlyMap<string, Block>;
  /** The keys that have peers or a patch, by package. */
  readonly suffixedKeys: ReadonlyMap<string, readonly string[]>;

  constructor(
    readonly sheet: Sheet,
    readonly major: Major,
  ) {
    const roots = [...sheet.roots].map(([key, block]) => [key, valueOf(block)] as const);
    const importers = sheet.sections.get('importers');
    importers?.forEach((block, folder) => {
      this.importers.set(folder, (block.reading ??= readImporter(major, folder, asMapping(valueOf(block)), block)) as Importer);
    });
    if (!importers) this.importers.set('.', readImporter(major, '.', new Map(roots.filter(([key]) => IMPORTER_FIELDS.includes(key)))));
    this.header = new Map(roots.filter(([key]) => importers || !IMPORTER_FIELDS.includes(key)));

    this.snapshotBlocks = sheet.sections.get(major === 6 ? 'packages' : 'snapshots') ?? NO_BLOCKS;
    this.packageBlocks = (major > 6 && sheet.sections.get('packages')) || NO_BLOCKS;
    const suffixed: string[] = [];
    this.snapshotBlocks.forEach((_, key) => key.charCodeAt(key.length - 1) === CLOSING_PARENTHESIS && suffixed.push(key));
    this.suffixedKeys = groupBy(suffixed, idOf);
  }

  read(block: Block): Snapshot {
    return (block.reading ??= readSnapshot(this.major, block)) as Snapshot;
  }

  snapshot(key: string | undefined): Snapshot | undefined {
    const block = key === undefined ? undefined : this.snapshotBlocks.get(key);
    return block && this.read(block);
  }

  snapshots(): Snapshot[] {
    return [...this.snapshotBlocks.values()].map((block) => this.read(block));
  }

  /** The snapshots of one package. */
  instancesOf(id: string): Snapshot[] {
    const bare = (this.major === 6 ? this.snapshot(`/${id}`) : undefined) ?? this.snapshot(id);
    const snapshots = bare ? [bare] : [];
    this.suffixedKeys.get(id)?.forEach((key) => snapshots.push(this.snapshot(key)!));
    return snapshots;
  }

  has(id: string): boolean {
    return this.snapshotBlocks.has(id) || this.suffixedKeys.has(id) || (this.major === 6 && this.snapshotBlocks.has(`/${id}`));
  }

  packageOf(snapshot: Snapshot): Package | undefined {
    return this.major === 6 ? (snapshot.details ??= readPackage(snapshot.id, snapshot.block)) : this.package(snapshot.id);
  }

  package(id: string): Package | undefined {
    if (this.major === 6) {
      const first = this.instancesOf(id)[0];
      return first && this.packageOf(first);
    }
    const block = this.packageBlocks.get(id);
    return block && ((block.reading ??= readPackage(id, block)) as Package);
  }

  packages(): Package[] {
    return [...new Set(this.snapshots().map(({ id }) => id))].flatMap((id) => this.package(id) ?? []);
  }
}
