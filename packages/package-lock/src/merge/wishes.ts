import type { Edge, Entry } from '../graph/entry.js';
import type { Package } from '../graph/lockfile.js';
import { edgeOf, labelOf, meets, resolve, violates } from '../graph/place.js';
import { workspaceMatcher } from '../graph/workspaces.js';
import { Impasse, type Attempt } from './attempt.js';
import { sidesOf } from './kin.js';
import type { Lessons } from './lessons.js';
import type { Site, Spot } from './spot.js';
import { alternativesTo, targetOf } from './targets.js';

/** The versions that an edge may end at, given the merged projects and what earlier layouts learned. */
export class Wishes {
  constructor(
    private readonly attempt: Attempt,
    private readonly site: Site,
    private readonly lessons: Lessons,
  ) {}

  /** The best one. */
  first(spot: Spot, edge: Edge): Package | undefined {
    const target = this.target(spot, edge);
    if (!target || this.lessons.allows(spot, edge.name, this.entryOf(target))) return target;
    return this.all(spot, edge).find((pkg) => this.lessons.allows(spot, edge.name, this.entryOf(pkg))) ?? target;
  }

  all(spot: Spot, edge: Edge): Package[] {
    const target = this.target(spot, edge);
    return target ? [target, ...alternativesTo(this.attempt, spot, edge, target)] : [];
  }

  /** Tells the user when a project's own dependency gave way to a peer. */
  reportDetour(project: Spot, edge: Edge, got: Spot): void {
    const target = this.target(project, edge);
    if (!target || target.id === got.id) return;
    const message = `kept ${labelOf(got)} for ${labelOf(project)}, since peers rule out ${labelOf(target)}`;
    this.attempt.report('choices', { entry: [edge.name], message });
  }

  /** For a link, the entry of its project as merged. */
  entryOf({ entry }: Package): Entry {
    return (entry.link ? this.site.projects.get(entry.resolved ?? '')?.entry : undefined) ?? entry;
  }

  private target(spot: Spot, edge: Edge): Package | undefined {
    const target = targetOf(this.attempt, spot, edge);
    return target?.entry.link ? this.currentLink(spot, edge, target) : target;
  }

  /** A link as it is after the other side's changes to its project. */
  private currentLink(spot: Spot, edge: Edge, link: Package): Package | undefined {
    const folder = link.entry.resolved ?? '';
    const followsWorkspace = !/^(?:file:|\.)/.test(edge.specifier) && workspaceMatcher(link.lockfile.root.entry)(folder);
    const kept = followsWorkspace ? this.site.workspaces.get(edge.name) : this.site.projects.has(folder) ? link : undefined;
    const wasOutOfRange = (from: Package): boolean => {
      const [asked, had] = [edgeOf(from, edge.name), resolve(from, edge.name)];
      return Boolean(asked && had && violates(from, asked, had));
    };
    const isInRange = kept && meets(edge.specifier, edge.name, this.entryOf(kept)) !== false;
    const suits = kept && (isInRange || (followsWorkspace && spot.location === '') || sidesOf(spot.kin).some(wasOutOfRange));
    if (suits || edge.peer) return kept;
    const problem = kept ? `${kept.entry.resolved} is now at ${this.entryOf(kept).version}` : `${folder} no longer provides it`;
    throw new Impasse({ entry: [edge.name], message: `${labelOf(spot)} needs ${edge.specifier}, but ${problem}` }, [edge.name]);
  }
}
