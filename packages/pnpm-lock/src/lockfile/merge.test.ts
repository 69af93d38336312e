import { InputError, merge, type MergeSettings, type Three } from '@drivers/core';
import { mapThree } from '@drivers/core/internal';
import { takeHalves, testFixtures, testProperties, type Random } from '@drivers/testing';
import { describe, expect, test } from 'vitest';
import { parseDocument, visit } from 'yaml';
import { lockfile, readYaml, type Direct, type Shape } from '../../test/model.js';
import { pnpmLock } from '../index.js';

const path = 'pnpm-lock.yaml';
const SHAPES: Record<string, Shape> = {
  lib: { dependencies: { leaf: '1.0.0' } },
  tool: { dependencies: { leaf: '1.0.0' } },
  plugin: { peers: { vite: '^5.0.0' } },
};
const root = (direct: Record<string, Direct>, header = '', shapes: Record<string, Shape> = {}) =>
  lockfile({ '.': direct }, { ...SHAPES, ...shapes }, header);
const leafAt = (version: string) => ({ lib: { dependencies: { leaf: version } }, tool: { dependencies: { leaf: version } } });

function run(versions: Three<string>, options?: MergeSettings['options']) {
  const result = merge(pnpmLock, versions, { path, options });
  const spell = (notes: typeof result.choices) => notes.map(({ entry, message }) => `${entry.join(' ')}: ${message}`);
  return { text: result.text, choices: spell(result.choices), conflicts: spell(result.conflicts) };
}

function expectMerge(versions: Three<string>, expected: string) {
  for (const sides of [versions, { ...versions, ours: versions.theirs, theirs: versions.ours }])
    expect(run(sides)).toMatchObject({ text: expected, conflicts: [] });
}

function expectConflict(versions: Three<string>, message: string) {
  const { text, conflicts } = run(versions);
  expect(conflicts.join('\n')).toContain(message);
  expect(text).toMatch(/^<{7} /m);
  expect(run({ ...versions, ours: versions.theirs, theirs: versions.ours }).conflicts).not.toEqual([]);
}

describe('the dialects of pnpm 8, 9 and 12', () => testFixtures(pnpmLock, new URL('../../fixtures/', import.meta.url)));

describe('direct dependencies', () => {
  test('both raised: the higher, with one line about it', () => {
    const versions = { base: root({ a: '1.0.0' }), ours: root({ a: '1.2.0' }), theirs: root({ a: '1.1.0', b: '1.0.0' }) };
    expectMerge(versions, root({ a: '1.2.0', b: '1.0.0' }));
    expect(run(versions).choices).toEqual(['importers . dependencies a: kept 1.2.0, the higher of 1.1.0 and 1.2.0']);
  });

  test('the locked version goes with the specifier that won', () => {
    const base = root({ a: ['^1.0.0', '1.0.0'] });
    expectMerge(
      { base, ours: root({ a: ['^1.2.0', '1.2.0'] }), theirs: root({ a: ['^1.1.0', '1.5.0'] }) },
      root({ a: ['^1.2.0', '1.2.0'] }),
    );
    expectMerge({ base, ours: root({ a: '1.0.0' }), theirs: root({ a: ['^1.0.0', '1.5.0'] }) }, root({ a: '1.0.0' }));
  });

  test('an update within the range survives a new specifier that it suits', () => {
    const versions = {
      base: root({ a: ['^1.0.0', '1.0.0'] }),
      ours: root({ a: ['^1.2.0', '1.2.0'] }),
      theirs: root({ a: ['^1.0.0', '1.5.0'] }),
    };
    expectMerge(versions, root({ a: ['^1.2.0', '1.5.0'] }));
  });

  test('each half of a conflict is the whole merge, leaning to that side', () => {
    const { text } = run({
      base: root({ a: '1.1.0', gone: '1.0.0' }),
      ours: root({ a: '1.0.0' }),
      theirs: root({ a: '1.2.0', gone: '1.0.0', z: '1.0.0' }),
    });
    expect(takeHalves(text, 'ours')).toBe(root({ a: '1.0.0', z: '1.0.0' }));
    expect(takeHalves(text, 'theirs')).toBe(root({ a: '1.2.0', z: '1.0.0' }));
  });

  test("each importer follows its own manifest's options", () => {
    const at = (version: string) => lockfile({ '.': { a: version }, 'apps/web': { a: version } });
    const options = (file: string) => (file === 'apps/web/package.json' ? { ours: ['/dependencies/a'] } : {});
    expect(run({ base: at('1.0.0'), ours: at('1.1.0'), theirs: at('1.2.0') }, options).text).toBe(
      lockfile({ '.': { a: '1.2.0' }, 'apps/web': { a: '1.1.0' } }),
    );
  });

  test('both sides added the file', () => {
    expectMerge({ base: '', ours: root({ a: '1.0.0', lib: '1.0.0' }), theirs: root({ a: '1.1.0' }) }, root({ a: '1.1.0', lib: '1.0.0' }));
  });

  test('removing a project beats raising its dependencies, unless it may have moved, was added to or was linked to', () => {
    const [base, ours] = [lockfile({ '.': {}, a: { x: '1.0.0' }, b: {} }), lockfile({ '.': {}, b: {} })];
    const raised = lockfile({ '.': {}, a: { x: '1.1.0' }, b: {} });
    expectMerge({ base, ours, theirs: raised }, ours);
    expectConflict({ base, ours: lockfile({ '.': {}, b: {}, c: { x: '1.0.0', y: '1.0.0' } }), theirs: raised }, 'ours removed the project');
    expectConflict({ base, ours, theirs: lockfile({ '.': {}, a: { x: '1.0.0', y: '1.0.0' }, b: {} }) }, 'ours removed the project');
    expectConflict(
      { base, ours, theirs: lockfile({ '.': {}, a: { x: '1.0.0' }, b: { a: ['workspace:*', 'link:../a'] } }) },
      'not a project of the workspace',
    );
  });
});

describe('the graph', () => {
  test('a project that one side injected and the other edited is a conflict', () => {
    const at = (direct: Record<string, Direct>, leaf: string) =>
      lockfile({ '.': direct, ui: { leaf } }, { ui: { dependencies: { leaf } } });
    const [base, ours] = [at({}, '1.0.0'), at({ ui: ['workspace:*', 'file:ui'] }, '1.0.0')];
    expectConflict({ base, ours, theirs: at({}, '1.1.0') }, 'ours injected this project');
    expectMerge({ base, ours, theirs: at({ a: '1.0.0' }, '1.0.0') }, at({ a: '1.0.0', ui: ['workspace:*', 'file:ui'] }, '1.0.0'));
  });

  test('both raised a transitive dependency', () => {
    const at = (version: string) => root({ lib: '1.0.0' }, '', leafAt(version));
    const versions = { base: at('1.0.0'), ours: at('1.1.0'), theirs: at('1.2.0') };
    expectMerge(versions, at('1.2.0'));
    expect(run(versions, { versions: 'conflict' }).conflicts).toHaveLength(1);
  });

  test('a package that one side dropped stays for what the other added', () => {
    expectMerge({ base: root({ lib: '1.0.0' }), ours: root({}), theirs: root({ lib: '1.0.0', tool: '1.0.0' }) }, root({ tool: '1.0.0' }));
  });

  test('a peer out of range is a conflict, with each side whole', () => {
    const versions = { base: root({ vite: '5.0.0' }), ours: root({ vite: '6.0.0' }), theirs: root({ plugin: '1.0.0', vite: '5.0.0' }) };
    expectConflict(versions, 'it needs vite ^5.0.0 as a peer, but the merge gives it 6.0.0');
    expect(takeHalves(run(versions).text, 'theirs')).toBe(versions.theirs);
  });

  test('a peer that pnpm tied to another version than the parent has is left so', () => {
    const shapes = { host: { dependencies: { plugin: '1.0.0', vite: '5.1.0' } } };
    const odd = (direct: Record<string, Direct>) =>
      root({ host: '1.0.0', vite: '5.0.0', ...direct }, '', shapes)
        .replaceAll('(vite@5.1.0)', '(vite@5.0.0)')
        .replace(/(plugin@.*\n.*\n +vite: )5\.1\.0/, '$15.0.0');
    expectMerge({ base: odd({}), ours: odd({ a: '1.0.0' }), theirs: odd({ b: '1.0.0' }) }, odd({ a: '1.0.0', b: '1.0.0' }));
  });

  test('two integrity hashes for one version are a conflict', () => {
    const ours = root({ a: '1.0.0' });
    expectConflict(
      { base: root({}), ours, theirs: ours.replace('sha512-', 'sha512-x') },
      'resolution integrity: the sides record it differently',
    );
  });

  test('a chain of thousands of packages needs no deep recursion', () => {
    const chain = (extra: string) => {
      const ids = Array.from({ length: 12_000 }, (_, index) => `p${100_000 + index}`);
      const packages = ids.map((name) => `\n  ${name}@1.0.0:\n    resolution: {integrity: x}\n`).join('');
      const snapshots = ids
        .map((name, index) => `\n  ${name}@1.0.0:${ids[index + 1] ? `\n    dependencies:\n      ${ids[index + 1]}: 1.0.0` : ' {}'}\n`)
        .join('');
      return `${root({ p100000: '1.0.0' }, extra).split('packages:')[0]}packages:\n${packages}\nsnapshots:\n${snapshots}`;
    };
    expectMerge(
      { base: chain(''), ours: chain('settings:\n  a: true\n'), theirs: chain('settings:\n  b: true\n') },
      chain('settings:\n  a: true\n  b: true\n'),
    );
  });
});

describe('the header', () => {
  const catalog = (version: string) => `catalogs:\n  default:\n    a:\n      specifier: ^${version}\n      version: ${version}\n`;
  const cataloged = (version: string) => root({ a: ['catalog:', version] }, catalog(version));
  const overridden = (version: string, direct: Record<string, Direct> = {}) =>
    root({ lib: '1.0.0', ...direct }, `overrides:\n  leaf: ${version}\n`, leafAt(version));

  test.each(['packageExtensionsChecksum', 'pnpmfileChecksum'])('%s: one change is taken, two conflict', (key) => {
    const [base, ours] = [root({}, `${key}: aa\n`), root({}, `${key}: bb\n`)];
    expectMerge({ base, ours, theirs: root({ a: '1.0.0' }, `${key}: aa\n`) }, root({ a: '1.0.0' }, `${key}: bb\n`));
    expectConflict({ base, ours, theirs: root({}, `${key}: cc\n`) }, 'cannot be derived');
  });

  test('a catalog follows the options of pnpm-workspace.yaml', () => {
    const options = (file: string) => (file === 'pnpm-workspace.yaml' ? { ours: ['/catalog/a'] } : {});
    expect(run({ base: cataloged('1.0.0'), ours: cataloged('1.1.0'), theirs: cataloged('1.2.0') }, options).text).toBe(cataloged('1.1.0'));
  });

  test('a catalog entry goes with its last use, and a new use of one that may be gone is a conflict', () => {
    expectMerge({ base: cataloged('1.0.0'), ours: root({}), theirs: cataloged('1.1.0') }, root({}));
    const theirs = lockfile({ '.': { a: ['catalog:', '1.0.0'] }, web: { a: ['catalog:', '1.0.0'] } }, {}, catalog('1.0.0'));
    expectConflict({ base: cataloged('1.0.0'), ours: root({}), theirs }, 'may have taken it out of the catalog');
  });

  test('both raised an override', () => {
    const versions = { base: overridden('1.0.0'), ours: overridden('1.2.0'), theirs: overridden('1.1.0', { tool: '1.0.0' }) };
    expectMerge(versions, overridden('1.2.0', { tool: '1.0.0' }));
    const named = (file: string) => (file === 'package.json' ? { theirs: ['/pnpm/overrides'] } : {});
    expect(run(versions, named).text).toBe(versions.theirs);
    const unclear = (file: string) => (file === 'package.json' ? { theirs: ['*'] } : {});
    expect(run(versions, unclear).conflicts.join()).toContain('settle that differently');
  });

  test('an override that nothing locked suits, or that is gone, is a conflict for what the other side added', () => {
    expectConflict(
      { base: root({}), ours: root({}, 'overrides:\n  leaf: 2.0.0\n'), theirs: root({ tool: '1.0.0' }) },
      'neither side has locked such a version',
    );
    expectConflict(
      { base: overridden('1.1.0'), ours: root({ lib: '1.0.0' }), theirs: overridden('1.1.0', { tool: '1.0.0' }) },
      'under the override leaf',
    );
  });

  test('an override with a parent or a range leaves other edges alone', () => {
    for (const selector of ['lib>leaf', 'leaf@^2.0.0']) {
      const header = `overrides:\n  ${selector}: 2.5.0\n`;
      expectMerge({ base: root({}), ours: root({}, header), theirs: root({ tool: '1.0.0' }) }, root({ tool: '1.0.0' }, header));
    }
  });

  test('a patch that both changed, or whose version the other side left, is a conflict', () => {
    const patched = (hash: string) =>
      root({ a: '1.0.0' }, `patchedDependencies:\n  a@1.0.0:\n    hash: ${hash}\n    path: a.patch\n`).replace(
        /(version: 1\.0\.0)|(a@1\.0\.0)(?=: \{)/g,
        `$&(patch_hash=${hash})`,
      );
    expectConflict({ base: patched('aa'), ours: patched('bb'), theirs: patched('cc') }, 'both sides changed the patch');
    expectConflict({ base: root({ a: '1.0.0' }), ours: patched('aa'), theirs: root({ a: '1.1.0' }) }, 'the patch applies to no package');
  });
});

describe('other layouts and versions', () => {
  const versions = {
    base: root({ vite: '5.0.0' }),
    ours: root({ '@s/a': '1.0.0', vite: '5.1.0' }),
    theirs: root({ plugin: '1.0.0', vite: '5.0.0' }),
  };
  const merged = root({ '@s/a': '1.0.0', plugin: '1.0.0', vite: '5.1.0' });
  const formatted = (text: string, indent = 2) => {
    const document = parseDocument(text.replace(/^(\w+:\n)\n/gm, '$1'));
    visit(document, { Scalar: (_, node) => void (node.type === 'QUOTE_SINGLE' && (node.type = 'QUOTE_DOUBLE')) });
    return `# generated\n${document.toString({ indent, lineWidth: 0 })}`;
  };

  test.each([2, 4])("a formatter's layout is kept, with an indent of %i", (indent) => {
    expectMerge(
      mapThree(versions, (text) => formatted(text, indent)),
      formatted(merged, indent),
    );
  });

  test('one side ran a formatter', () => {
    const { text } = run({ ...versions, ours: formatted(versions.ours) });
    expect(readYaml(text)).toEqual(readYaml(merged));
    expect(text).not.toContain("'");
  });

  test('an entry that an earlier text merge repeated, with other flags, is written once', () => {
    expectMerge({ ...versions, ours: `${versions.ours}\n  vite@5.1.0:\n    optional: true\n` }, merged);
  });

  test('line ends and a byte-order mark are kept', () => {
    const saved = (text: string) => `\uFEFF${text.replaceAll('\n', '\r\n')}`;
    expectMerge(mapThree(versions, saved), saved(merged));
  });

  test('with no path, the content tells the two files apart', () => {
    expect(merge(pnpmLock, versions).text).toBe(merged);
    expect(merge(pnpmLock, { base: 'a: 1\n', ours: 'a: 2\n', theirs: 'a: 1\nb: 1\n' }).text).toBe('a: 2\nb: 1\n');
    expect(() => merge(pnpmLock, { ...versions, theirs: 'a: 1\n' })).toThrow('only some versions are pnpm lockfiles');
  });

  test.each([
    ['lockfileVersion: 5.4\n', 'lockfileVersion 5.4 is not one that this driver knows'],
    ["lockfileVersion: '10.0'\n", 'lockfileVersion 10.0 is not one'],
    ["lockfileVersion: '6.0'\n", 'ours has lockfileVersion 9.0 and theirs 6.0'],
    ['name: x\n', 'it has no lockfileVersion'],
    [`${versions.theirs}<<<<<<< ours\n`, 'it has conflict markers'],
    [versions.theirs.replace('{integrity', '{{integrity'), 'theirs: line '],
    [`${versions.theirs}\n  vite@5.0.0:\n    dependencies:\n      a: 1.0.0\n`, 'more than once, with different values'],
    [versions.theirs.replace('specifier', 'spec'), 'lacks a specifier or a version'],
  ])('is left to a text merge: %#', (theirs, message) => {
    expect(() => run({ ...versions, theirs })).toThrow(InputError);
    expect(() => run({ ...versions, theirs })).toThrow(message);
  });
});

/** Every project has the three hosts, so that the model needs to install no peer by itself. */
function randomWorkspace(random: Random) {
  const hosts = ['h0', 'h1', '@s/h2'];
  const names = Array.from({ length: 8 }, (_, index) => `p${index}`);
  const shapes: Record<string, Shape> = { h1: { peers: { h0: '^1.0.0' } }, '@s/h2': { peers: { h1: '^1.0.0' } } };
  names.forEach((name, index) => {
    for (const version of ['1.0.0', '1.1.0', '1.2.0']) {
      const dependencies = Object.fromEntries(
        names
          .slice(0, index)
          .filter(() => random.chance(0.25))
          .map((own) => [own, version]),
      );
      shapes[`${name}@${version}`] = {
        dependencies,
        peers: Object.fromEntries(hosts.filter(() => random.chance(0.25)).map((host) => [host, '^1.0.0'])),
      };
    }
  });
  const start = () => Object.fromEntries([...hosts, ...names.filter(() => random.chance(0.4))].map((name) => [name, '1.1.0']));
  const base: Record<string, Record<string, string>> = { a: start(), b: start() };
  const places = random.shuffle(['a', 'b'].flatMap((folder) => [...hosts, ...names].map((name) => [folder, name] as const)));
  const edit = ([folder, name]: readonly [string, string]) => ({
    folder,
    name,
    to: random.pick(['1.0.0', '1.2.0', ...(hosts.includes(name) ? [] : [undefined])]),
  });
  const apply = (edits: ReturnType<typeof edit>[]) => {
    const projects = structuredClone(base);
    for (const { folder, name, to } of edits) {
      if (to) projects[folder]![name] = to;
      else delete projects[folder]![name];
    }
    return lockfile(projects, shapes);
  };
  return { places, edit, apply };
}

testProperties({
  format: pnpmLock,
  path,
  read: readYaml,
  seeds: 40,
  anyEdits(random) {
    const { places, edit, apply } = randomWorkspace(random);
    return { base: apply([]), ours: apply(places.slice(0, 5).map(edit)), theirs: apply(places.slice(3, 8).map(edit)) };
  },
  independentEdits(random) {
    const { places, edit, apply } = randomWorkspace(random);
    const [ours, theirs] = [places.slice(0, 4).map(edit), places.slice(4, 8).map(edit)];
    return { base: apply([]), ours: apply(ours), theirs: apply(theirs), both: apply([...ours, ...theirs]) };
  },
});
