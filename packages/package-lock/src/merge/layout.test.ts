import { describe, expect, test } from 'vitest';
import { devNeeds, expectConflict, expectMerge, mayUse, mergeSketches, needs, optionalPeer, peers } from '../../test/sketch.js';

describe('hoisting', () => {
  const [a, b] = [{ 'a@1.0.0': needs('x ^1.0.0') }, { 'b@1.0.0': needs('x ^2.0.0') }];

  test('both sides put different versions at one location', () =>
    expectMerge({
      base: {},
      ours: { '': needs('a ^1.0.0'), ...a, 'x@1.0.0': {} },
      theirs: { '': needs('b ^1.0.0'), ...b, 'x@2.0.0': {} },
      expected: { '': needs('a ^1.0.0', 'b ^1.0.0'), ...a, ...b, 'a@1.0.0>x@1.0.0': {}, 'x@2.0.0': {} },
    }));

  test('one copy serves both where the higher fits', () =>
    expectMerge({
      base: {},
      ours: { '': needs('a ^1.0.0'), ...a, 'x@1.0.0': {} },
      theirs: { '': needs('x ^1.1.0'), 'x@1.1.0': {} },
      expected: { '': needs('a ^1.0.0', 'x ^1.1.0'), ...a, 'x@1.1.0': {} },
    }));

  test('a new package needs the version that the other side replaced, and that brings its own dependencies', () =>
    expectMerge({
      base: { '': needs('x ^1.0.0'), 'x@1.0.0': needs('y ^1.0.0'), 'y@1.0.0': {} },
      ours: { '': needs('x ^2.0.0'), 'x@2.0.0': {} },
      theirs: { '': needs('a ^1.0.0', 'x ^1.0.0'), ...a, 'x@1.0.0': needs('y ^1.0.0'), 'y@1.0.0': {} },
      expected: { '': needs('a ^1.0.0', 'x ^2.0.0'), ...a, 'a@1.0.0>x@1.0.0': needs('y ^1.0.0'), 'x@2.0.0': {}, 'y@1.0.0': {} },
    }));

  test('what one side removed returns for the new package of the other, with new flags', () =>
    expectMerge({
      base: { '': needs('x ^1.0.0'), 'x@1.0.0': {} },
      ours: {},
      theirs: { '': { ...needs('x ^1.0.0'), ...devNeeds('a ^1.0.0') }, 'a@1.0.0': { ...a['a@1.0.0'], dev: true }, 'x@1.0.0': {} },
      expected: { '': devNeeds('a ^1.0.0'), 'a@1.0.0': { ...a['a@1.0.0'], dev: true }, 'x@1.0.0': { dev: true } },
    }));

  test('an upgrade follows a package that the other side nested', () =>
    expectMerge({
      base: { '': needs('a ^1.0.0'), ...a, 'x@1.0.0': {} },
      ours: { '': needs('a ^1.0.0', 'x ^2.0.0'), ...a, 'a@1.0.0>x@1.0.0': {}, 'x@2.0.0': {} },
      theirs: { '': needs('a ^1.0.0'), ...a, 'x@1.0.1': {} },
      expected: { '': needs('a ^1.0.0', 'x ^2.0.0'), ...a, 'a@1.0.0>x@1.0.1': {}, 'x@2.0.0': {} },
    }));

  test('an orphan does not hold a location', () =>
    expectMerge({
      base: { '': needs('c ^1.0.0'), 'c@1.0.0': needs('x *'), 'x@1.0.0': {} },
      ours: { '': needs('c ^1.0.0'), 'c@1.0.0': needs('x *'), 'x@2.0.0': {} },
      theirs: { '': needs('a ^1.0.0'), ...a, 'x@1.0.0': {} },
      expected: { '': needs('a ^1.0.0'), ...a, 'x@1.0.0': {} },
    }));

  test('each side removes one of two dependents', () =>
    expectMerge({
      base: { '': needs('a ^1.0.0', 'x ^1.0.0'), ...a, 'x@1.0.0': {} },
      ours: { '': needs('a ^1.0.0'), ...a, 'x@1.0.0': {} },
      theirs: { '': needs('x ^1.0.0'), 'x@1.0.0': {} },
      expected: {},
    }));

  test('a nested copy does not hide what a nested neighbour resolves to', () => {
    const nested = { 'a@1.0.0': needs('c ^1.0.0', 'x ^1.0.0'), 'a@1.0.0>c@1.0.0': needs('x *'), 'c@2.0.0': {} };
    expectMerge({
      base: { '': needs('c ^2.0.0', 'x ^1.0.0'), 'c@2.0.0': {}, 'x@1.0.0': {} },
      ours: { '': needs('c ^2.0.0', 'x ^2.0.0'), 'c@2.0.0': {}, 'x@2.0.0': {} },
      theirs: { '': needs('a ^1.0.0', 'c ^2.0.0', 'x ^1.0.0'), ...nested, 'x@1.0.0': {} },
      expected: {
        '': needs('a ^1.0.0', 'c ^2.0.0', 'x ^2.0.0'),
        ...nested,
        'a@1.0.0>x@1.0.0': {},
        'a@1.0.0>c@1.0.0>x@2.0.0': {},
        'x@2.0.0': {},
      },
    });
  });

  test('packages may need each other, and have the names of built-in properties', () => {
    const circle = { 'constructor@1.0.0': needs('toString ^1.0.0'), 'toString@1.0.0': needs('constructor ^1.0.0') };
    expectMerge({
      base: {},
      ours: { '': needs('constructor ^1.0.0'), ...circle },
      theirs: { '': needs('version ^1.0.0', 'Zed ^1.0.0'), 'version@1.0.0': {}, 'Zed@1.0.0': {} },
      expected: { '': needs('constructor ^1.0.0', 'version ^1.0.0', 'Zed ^1.0.0'), ...circle, 'version@1.0.0': {}, 'Zed@1.0.0': {} },
    });
  });
});

describe('peers', () => {
  const plugin = { 'plugin@1.0.0': peers('host ^1.0.0') };
  const base = { '': needs('host ^1.0.0'), 'host@1.0.0': {} };
  const raised = { '': needs('host ^2.0.0'), 'host@2.0.0': {} };

  test('no locked version suits a direct plugin', () =>
    void expectConflict(
      { base, ours: raised, theirs: { ...base, '': needs('host ^1.0.0', 'plugin ^1.0.0'), ...plugin } },
      'host: no locked version suits both sides: plugin@1.0.0 needs ^1.0.0 as a peer, and it is beside host@2.0.0',
    ));

  test('an indirect plugin moves under its dependent, with its peer', () =>
    expectMerge({
      base,
      ours: raised,
      theirs: { ...base, '': needs('a ^1.0.0', 'host ^1.0.0'), 'a@1.0.0': needs('plugin ^1.0.0'), ...plugin },
      expected: {
        ...raised,
        '': needs('a ^1.0.0', 'host ^2.0.0'),
        'a@1.0.0': needs('plugin ^1.0.0'),
        'a@1.0.0>host@1.0.0': { peer: true },
        'a@1.0.0>plugin@1.0.0': peers('host ^1.0.0'),
      },
    }));

  test('a plugin that would accept either version still shares that of its dependent', () => {
    const a = { 'a@1.0.0': needs('host ^1.0.0', 'plugin ^1.0.0') };
    expectMerge({
      base,
      ours: raised,
      theirs: { ...base, '': needs('a ^1.0.0', 'host ^1.0.0'), ...a, 'plugin@1.0.0': peers('host *') },
      expected: {
        ...raised,
        '': needs('a ^1.0.0', 'host ^2.0.0'),
        ...a,
        'a@1.0.0>host@1.0.0': {},
        'a@1.0.0>plugin@1.0.0': peers('host *'),
      },
    });
  });

  test('the peer of a direct plugin takes the top from an indirect dependency', () =>
    expectMerge({
      base: {},
      ours: { '': needs('a ^1.0.0'), 'a@1.0.0': needs('host ^2.0.0'), 'host@2.0.0': {} },
      theirs: { '': needs('plugin ^1.0.0'), ...plugin, 'host@1.0.0': { peer: true } },
      expected: {
        '': needs('a ^1.0.0', 'plugin ^1.0.0'),
        'a@1.0.0': needs('host ^2.0.0'),
        'a@1.0.0>host@2.0.0': {},
        ...plugin,
        'host@1.0.0': { peer: true },
      },
    }));

  test('two new plugins get the version that suits both', () =>
    expectMerge({
      base: {},
      ours: { '': needs('easy ^1.0.0'), 'easy@1.0.0': peers('host *'), 'host@2.0.0': { peer: true } },
      theirs: { '': needs('plugin ^1.0.0'), ...plugin, 'host@1.0.0': { peer: true } },
      expected: { '': needs('easy ^1.0.0', 'plugin ^1.0.0'), 'easy@1.0.0': peers('host *'), ...plugin, 'host@1.0.0': { peer: true } },
    }));

  test('but an upgrade of a peer is not undone for a new plugin', () => {
    const easy = { '': needs('easy ^1.0.0'), 'easy@1.0.0': peers('host *') };
    expectConflict(
      {
        base: { ...easy, 'host@1.0.0': { peer: true } },
        ours: { ...easy, 'host@2.0.0': { peer: true } },
        theirs: { ...easy, '': needs('easy ^1.0.0', 'plugin ^1.0.0'), ...plugin, 'host@1.0.0': { peer: true } },
      },
      'host: no locked version suits both sides: plugin@1.0.0 needs ^1.0.0 as a peer, and it is beside host@2.0.0',
    );
  });

  test('a direct dependency rises to a locked release that a new plugin needs', () => {
    const [a, picky] = [{ 'a@1.0.0': needs('host ^1.0.0') }, { 'picky@1.0.0': peers('host ^1.1.0') }];
    const sides = {
      base: { '': needs('a ^1.0.0'), ...a, 'host@1.0.0': {} },
      ours: { '': needs('a ^1.0.0', 'host ^1.0.0'), ...a, 'host@1.0.0': {} },
      theirs: { '': needs('a ^1.0.0', 'picky ^1.0.0'), ...a, ...picky, 'host@1.1.0': {} },
    };
    expectMerge({ ...sides, expected: { ...sides.theirs, '': needs('a ^1.0.0', 'host ^1.0.0', 'picky ^1.0.0') } });
    expect(mergeSketches(sides).choices).toEqual(['host: kept host@1.1.0 for the root project, since peers rule out host@1.0.0']);
  });

  test('a removed dependency stays as the peer of a new plugin', () =>
    expectMerge({
      base,
      ours: {},
      theirs: { ...base, '': needs('host ^1.0.0', 'plugin ^1.0.0'), ...plugin },
      expected: { '': needs('plugin ^1.0.0'), ...plugin, 'host@1.0.0': { peer: true } },
    }));

  test('a peer that a side left unmet stays unmet', () =>
    expectMerge({
      base: { ...raised, '': needs('host ^2.0.0', 'plugin ^1.0.0'), ...plugin },
      ours: { '': needs('host ^2.1.0', 'plugin ^1.0.0'), 'host@2.1.0': {}, ...plugin },
      theirs: { ...raised, '': needs('host ^2.0.0', 'plugin ^1.1.0'), 'plugin@1.1.0': peers('host ^1.0.0') },
      expected: { '': needs('host ^2.1.0', 'plugin ^1.1.0'), 'host@2.1.0': {}, 'plugin@1.1.0': peers('host ^1.0.0') },
    }));

  describe('optional', () => {
    const shy = { 'shy@1.0.0': optionalPeer('host ^1.0.0') };

    test('a version that it rejects is kept out of its sight', () =>
      expectMerge({
        base: {},
        ours: { '': needs('shy ^1.0.0'), ...shy },
        theirs: { '': needs('a ^1.0.0'), 'a@1.0.0': needs('host ^2.0.0'), 'host@2.0.0': {} },
        expected: { '': needs('a ^1.0.0', 'shy ^1.0.0'), ...shy, 'a@1.0.0': needs('host ^2.0.0'), 'a@1.0.0>host@2.0.0': {} },
      }));

    test('it keeps the version that it saw', () => {
      const [a, b] = [{ 'a@1.0.0': needs('host ^2.0.0') }, { 'b@1.0.0': needs('host ^1.0.0') }];
      expectMerge({
        base: {},
        ours: { '': needs('b ^1.0.0', 'shy ^1.0.0'), ...shy, ...b, 'host@1.0.0': {} },
        theirs: { '': needs('a ^1.0.0'), ...a, 'host@2.0.0': {} },
        expected: { '': needs('a ^1.0.0', 'b ^1.0.0', 'shy ^1.0.0'), ...shy, ...a, ...b, 'host@1.0.0': {}, 'a@1.0.0>host@2.0.0': {} },
      });
    });

    test('it conflicts with a direct dependency that it rejects', () =>
      void expectConflict(
        { base: {}, ours: { '': needs('shy ^1.0.0'), ...shy }, theirs: raised },
        'host: no locked version suits both sides: shy@1.0.0 needs ^1.0.0 as a peer, and it is beside host@2.0.0',
      ));

    test('it does not bring back what a side removed', () =>
      expectMerge({
        base,
        ours: {},
        theirs: { ...base, '': needs('host ^1.0.0', 'shy ^1.0.0'), ...shy },
        expected: { '': needs('shy ^1.0.0'), ...shy },
      }));

    test('what an older npm kept for it stays', () => {
      const kept = { ...shy, 'host@1.0.0': { optional: true, peer: true } };
      expectMerge({
        base: { '': needs('shy ^1.0.0'), ...kept },
        ours: { '': needs('a ^1.0.0', 'shy ^1.0.0'), ...kept, 'a@1.0.0': {} },
        theirs: { '': needs('b ^1.0.0', 'shy ^1.0.0'), ...kept, 'b@1.0.0': {} },
        expected: { '': needs('a ^1.0.0', 'b ^1.0.0', 'shy ^1.0.0'), ...kept, 'a@1.0.0': {}, 'b@1.0.0': {} },
      });
    });
  });
});

describe('flags', () => {
  test('dev on one side and optional on the other is devOptional', () =>
    expectMerge({
      base: {},
      ours: { '': devNeeds('a ^1.0.0'), 'a@1.0.0': { ...needs('x ^1.0.0'), dev: true }, 'x@1.0.0': { dev: true } },
      theirs: { '': mayUse('x ^1.0.0'), 'x@1.0.0': { optional: true } },
      expected: {
        '': { ...devNeeds('a ^1.0.0'), ...mayUse('x ^1.0.0') },
        'a@1.0.0': { ...needs('x ^1.0.0'), dev: true },
        'x@1.0.0': { devOptional: true },
      },
    }));

  test('an upgrade follows a move to devDependencies', () =>
    expectMerge({
      base: { '': needs('a ^1.0.0'), 'a@1.0.0': {} },
      ours: { '': devNeeds('a ^1.0.0'), 'a@1.0.0': { dev: true } },
      theirs: { '': needs('a ^1.1.0'), 'a@1.1.0': needs('x ^1.0.0'), 'x@1.0.0': {} },
      expected: { '': devNeeds('a ^1.1.0'), 'a@1.1.0': { ...needs('x ^1.0.0'), dev: true }, 'x@1.0.0': { dev: true } },
    }));

  test('under legacy-peer-deps a peer passes nothing on', () => {
    const lax = { 'lax@1.0.0': peers('missing ^1.0.0') };
    const [plugin, host] = [{ 'plugin@1.0.0': peers('host ^1.0.0') }, { 'host@1.0.0': { dev: true } }];
    expectMerge({
      base: { '': needs('lax ^1.0.0'), ...lax },
      ours: { '': { ...needs('lax ^1.0.0'), ...devNeeds('host ^1.0.0') }, ...lax, ...host },
      theirs: { '': needs('lax ^1.0.0', 'plugin ^1.0.0'), ...lax, ...plugin },
      expected: { '': { ...needs('lax ^1.0.0', 'plugin ^1.0.0'), ...devNeeds('host ^1.0.0') }, ...lax, ...plugin, ...host },
    });
  });

  test('what the root bundles is flagged with its dependencies', () =>
    expectMerge({
      base: { '': needs('a ^1.0.0'), 'a@1.0.0': {} },
      ours: { '': { ...needs('a ^1.0.0'), bundleDependencies: ['a'] }, 'a@1.0.0': { inBundle: true } },
      theirs: { '': needs('a ^1.1.0'), 'a@1.1.0': needs('x ^1.0.0'), 'x@1.0.0': {} },
      expected: {
        '': { ...needs('a ^1.1.0'), bundleDependencies: ['a'] },
        'a@1.1.0': { ...needs('x ^1.0.0'), inBundle: true },
        'x@1.0.0': { inBundle: true },
      },
    }));
});

describe('trees that cannot be rearranged', () => {
  test('a link into an installed package', () => {
    const linking = { 'a@1.0.0': needs('lib file:lib'), lib: { resolved: 'node_modules/a/lib', link: true }, 'node_modules/a/lib': {} };
    expectConflict(
      { base: {}, ours: { '': needs('a ^1.0.0'), ...linking }, theirs: { '': needs('b ^1.0.0'), 'b@1.0.0': {} } },
      'lib: ours links it to node_modules/a/lib, inside an installed package, which only npm can place',
    );
  });
});
