import { objectAt } from '../json.js';
import type { Entry } from './entry.js';
import type { Place } from './place.js';

const GLOB_SYNTAX: Readonly<Record<string, string>> = { '**/': '(?:.*/)?', '/**': '(?:/.*)?', '**': '.*', '*': '[^/]*', '?': '[^/]' };

function expressionOf(glob: string): string {
  return glob.replace(
    /\*\*\/|\/\*\*$|\*\*|[*?]|\{([^{}]*)\}|@\(([^()]*)\)|\[([!^]?)(\w[\w-]*)\]|\W/g,
    (token, braces, group, not, letters) => {
      if (braces ?? group) return `(?:${(token.startsWith('{') ? braces : group).split(/[,|]/).map(expressionOf).join('|')})`;
      // A range that runs backwards matches nothing, where a RegExp would throw.
      const forwards = (range: string, from: string, to: string): string => (from <= to ? range : '');
      if (letters) return `[${not ? '^' : ''}${letters.replace(/(.)-(.)/g, forwards)}]`;
      return GLOB_SYNTAX[token] ?? `\\${token}`;
    },
  );
}

/** Tells whether a folder is one of the root's `workspaces`. The last pattern that matches decides. */
export function workspaceMatcher(root: Entry): (location: string) => boolean {
  const patterns = objectAt(root, 'workspaces')?.packages ?? root.workspaces;
  const rules = (Array.isArray(patterns) ? patterns : []).map(String).map((pattern) => {
    const glob = pattern.replace(/^!+/, '');
    const folder = glob.replaceAll('\\', '/').replace(/^\.?\/+|\/+$/g, '');
    return { includes: (pattern.length - glob.length) % 2 === 0, expression: new RegExp(`^${expressionOf(folder)}$`) };
  });
  return (location) => rules.findLast(({ expression }) => expression.test(location))?.includes ?? false;
}

/** The links to the workspaces. The root depends on them without listing them. */
export function workspaceLinks<P extends Place<P>>(root: P): P[] {
  if (!root.entry.workspaces) return [];
  const isWorkspace = workspaceMatcher(root.entry);
  return [...root.children.values()].filter(({ target }) => target && isWorkspace(target.location));
}
