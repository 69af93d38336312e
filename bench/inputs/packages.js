// The invented packages. Each direct dependency heads a tree of its own, and all trees draw on shared utilities and one peer.

export const VERSIONS = ['1.0.0', '1.1.0', '2.0.0'];

/** Every name starts with this, so that a lockfile can be enlarged by repeating it under other prefixes. */
export const PREFIX = 'set0-';

const TREE_SIZE = 20;
const UTILITIES = 150;

export function manifestOf(name, version) {
  const [, kind, tree, node] = new RegExp(`^${PREFIX}(tree|util|host)-?(\\d*)-?(\\d*)$`).exec(name) ?? [];
  if (!kind) return undefined;
  const manifest = { name, version, license: 'MIT', engines: { node: '>=18' } };
  if (kind !== 'tree') return manifest;
  const number = Number(tree) * TREE_SIZE + Number(node);
  const children = [1, 2, 3].map((step) => node * 3 + step).filter((child) => child < TREE_SIZE);
  return {
    ...manifest,
    dependencies: {
      ...Object.fromEntries(children.map((child) => [`${PREFIX}tree-${tree}-${child}`, `~${version}`])),
      [`${PREFIX}util-${number % UTILITIES}`]: number % 23 === 0 ? '^2.0.0' : '^1.0.0',
      [`${PREFIX}util-${(number * 7 + 1) % UTILITIES}`]: '^1.0.0',
    },
    ...(Number(node) === 0 && tree % 5 === 0 && { peerDependencies: { [`${PREFIX}host`]: '^1.0.0' } }),
  };
}

/** Each side raises every tenth dependency and adds five. Ours also raises the peer, which some of theirs need. */
export function dependenciesOf(side, trees) {
  const dependencies = { [`${PREFIX}host`]: side === 1 ? '1.1.0' : '1.0.0' };
  for (let tree = 0; tree < trees; tree++) dependencies[`${PREFIX}tree-${tree}-0`] = side > 0 && tree % 10 === side ? '1.1.0' : '1.0.0';
  for (let added = 0; side > 0 && added < 5; added++) dependencies[`${PREFIX}tree-${trees + added * 2 + side}-0`] = '1.0.0';
  return Object.fromEntries(Object.entries(dependencies).sort(([a], [b]) => (a < b ? -1 : 1)));
}
