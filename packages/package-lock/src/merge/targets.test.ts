import { describe, expect, test } from 'vitest';
import { expectConflict, expectMerge, lockfile, mayUse, mergeSketches, needs, type Sketch } from '../../test/sketch.js';

const direct = (specifier: string, version: string, fields = {}): Sketch => ({ '': needs(`x ${specifier}`), [`x@${version}`]: fields });
const indirect = (version: string, fields = {}): Sketch => ({
  '': needs('a ^1.0.0'),
  'a@1.0.0': needs('x ^1.0.0'),
  [`x@${version}`]: fields,
});
const withB = (sketch: Sketch, fields = {}): Sketch => ({
  ...sketch,
  '': { dependencies: { ...sketch['']!.dependencies!, b: '^1.0.0' } },
  'b@1.0.0': fields,
});

describe('direct dependencies', () => {
  const base = direct('^1.0.0', '1.0.0');

  test('the locked version goes with the specifier that won', () => {
    const sides = { base, ours: direct('^1.1.0', '1.5.0'), theirs: direct('^1.2.0', '1.2.0') };
    expectMerge({ ...sides, expected: sides.theirs });
    expect(mergeSketches(sides).choices).toEqual(['dependencies.x: kept ^1.2.0, the higher of ^1.1.0 and ^1.2.0']);
  });

  test('an update within the range survives a raised specifier', () =>
    expectMerge({ base, ours: direct('^1.1.0', '1.1.0'), theirs: direct('^1.0.0', '1.2.0'), expected: direct('^1.1.0', '1.2.0') }));

  test('but not a pin', () =>
    expectMerge({ base, ours: direct('1.0.0', '1.0.0'), theirs: direct('^1.0.0', '1.2.0'), expected: direct('1.0.0', '1.0.0') }));

  test('a removal beats a raise', () => expectMerge({ base, ours: {}, theirs: direct('^1.2.0', '1.2.0'), expected: {} }));

  test("the manifest's options decide, not the lockfile's", () => {
    const sides = { base: direct('^1.1.0', '1.1.0'), ours: direct('^1.0.0', '1.0.0'), theirs: direct('^1.2.0', '1.2.0') };
    const under = (file: string) =>
      mergeSketches(sides, { path: 'app/package-lock.json', options: (path) => (path === file ? { ours: ['/dependencies/x'] } : {}) });
    expect(under('app/package.json').text).toBe(lockfile(sides.ours));
    expect(under('app/package-lock.json').conflicts).toEqual(['dependencies.x: ours lowered it to ^1.0.0, theirs raised it to ^1.2.0']);
  });

  test('an alias is another package than the one it is named after', () =>
    expectMerge({
      base: { '': needs('b ^1.0.0'), 'b@1.0.0': {} },
      ours: withB(indirect('1.0.0')),
      theirs: withB(direct('npm:fork@^1.0.0', '1.5.0', { name: 'fork' })),
      expected: {
        '': needs('a ^1.0.0', 'b ^1.0.0', 'x npm:fork@^1.0.0'),
        'a@1.0.0': needs('x ^1.0.0'),
        'a@1.0.0>x@1.0.0': {},
        'b@1.0.0': {},
        'x@1.5.0': { name: 'fork' },
      },
    }));

  test('two new commits of a git branch have no order', () => {
    const at = (commit: string) =>
      direct('git+https://git.example/x.git#main', '1.0.0', { resolved: `git+https://git.example/x.git#${commit}`, integrity: undefined });
    expectMerge({ base: at('aaa'), ours: at('bbb'), theirs: withB(at('aaa')), expected: withB(at('bbb')) });
    expect(mergeSketches({ base: at('aaa'), ours: at('bbb'), theirs: at('ccc') }).conflicts).toEqual([
      expect.stringMatching(/^x: ours has .*#bbb, theirs has .*#ccc/),
    ]);
  });
});

describe('indirect dependencies', () => {
  test('an upgrade reaches the new package of the other side', () =>
    expectMerge({
      base: indirect('1.0.0'),
      ours: indirect('1.0.1'),
      theirs: withB(indirect('1.0.0'), needs('x ^1.0.0')),
      expected: withB(indirect('1.0.1'), needs('x ^1.0.0')),
    }));

  test('two upgrades give the higher, unless merge-versions forbids choosing', () => {
    const sides = { base: indirect('1.0.0'), ours: indirect('1.10.0'), theirs: indirect('1.9.0') };
    expectMerge({ ...sides, expected: sides.ours });
    expect(mergeSketches(sides).choices).toEqual(['x: kept 1.10.0, the higher of 1.9.0 and 1.10.0']);
    expect(mergeSketches(sides, { options: { versions: 'conflict' } }).conflicts).toHaveLength(1);
  });

  test('a downgrade against an upgrade is a conflict, unless merge-versions is highest', () => {
    const sides = { base: indirect('1.1.0'), ours: indirect('1.0.0'), theirs: indirect('1.2.0') };
    expectConflict(sides, 'x: ours lowered it to 1.0.0, theirs raised it to 1.2.0');
    expect(mergeSketches(sides, { options: { versions: 'highest' } }).text).toBe(lockfile(sides.theirs));
  });

  test('the package of another platform stays, even if one side lost it', () => {
    const mac = { '': needs('a ^1.0.0'), 'a@1.0.0': mayUse('linux 1.0.0', 'mac 1.0.0'), 'mac@1.0.0': { optional: true, os: ['darwin'] } };
    const both = { ...mac, 'linux@1.0.0': { optional: true, os: ['linux'] } };
    expectMerge({ base: both, ours: mac, theirs: withB(both), expected: withB(both) });
  });

  test('a bundle stays as it was packed', () => {
    const bundle = {
      'b@1.0.0': { ...needs('x ^1.0.0'), bundleDependencies: ['x'] },
      'b@1.0.0>x@1.0.0': { inBundle: true, resolved: undefined, integrity: undefined },
      'b@1.0.0>unused@1.0.0': { inBundle: true, extraneous: true, resolved: undefined, integrity: undefined },
    };
    expectMerge({
      base: indirect('1.0.0'),
      ours: indirect('1.1.0'),
      theirs: { ...withB(indirect('1.0.0')), ...bundle },
      expected: { ...withB(indirect('1.1.0')), ...bundle },
    });
  });
});

describe('overrides', () => {
  const b = needs('x ^1.0.0');

  test('an edge that is out of range in an input stays so', () =>
    expectMerge({
      base: indirect('2.0.0'),
      ours: indirect('2.1.0'),
      theirs: withB(indirect('2.0.0'), b),
      expected: withB(indirect('2.1.0'), b),
    }));

  test('a new override may or may not cover a new package', () =>
    void expectConflict(
      { base: indirect('1.0.0'), ours: indirect('2.0.0'), theirs: withB(indirect('1.0.0'), b) },
      'x: ours overrides it with x@2.0.0, and a lockfile does not say if that covers b@1.0.0, which has x@1.0.0 in theirs',
    ));

  test('which does not matter if the package accepts that version', () =>
    expectMerge({
      base: indirect('1.0.0'),
      ours: indirect('2.0.0'),
      theirs: withB(indirect('1.0.0'), needs('x *')),
      expected: withB(indirect('2.0.0'), needs('x *')),
    }));

  test('a new override may rule out the new direct dependency of the other side', () =>
    void expectConflict(
      { base: {}, ours: indirect('2.0.0'), theirs: direct('^3.0.0', '3.0.0') },
      'x: ours overrides it with x@2.0.0, and a lockfile does not say if that rules out x@3.0.0 of theirs',
    ));

  test('a removed override releases a new package too', () =>
    expectMerge({
      base: indirect('2.0.0'),
      ours: indirect('1.0.0'),
      theirs: withB(indirect('2.0.0'), b),
      expected: withB(indirect('1.0.0'), b),
    }));
});

describe('one version, recorded differently', () => {
  const base = { '': needs('b ^1.0.0'), 'b@1.0.0': {} };

  test('two hashes of one algorithm are a conflict, wherever the copies are', () => {
    const theirs = {
      '': needs('a ^1.0.0', 'b ^1.0.0'),
      'b@1.0.0': {},
      'a@1.0.0': needs('x ^1.0.0'),
      'a@1.0.0>x@1.0.0': { integrity: 'sha512-other' },
    };
    expectConflict(
      { base, ours: withB(direct('^1.0.0', '1.0.0')), theirs },
      'x@1.0.0: ours and theirs have different sha512 hashes for this one version',
    );
  });

  test('a stronger algorithm and a new field are both kept', () =>
    expectMerge({
      base: indirect('1.0.0', { integrity: 'sha1-old' }),
      ours: indirect('1.0.0'),
      theirs: indirect('1.0.0', { integrity: 'sha1-old', license: 'MIT' }),
      expected: indirect('1.0.0', { license: 'MIT' }),
    }));

  test('a hash that one side lost is kept', () =>
    expectMerge({
      base: indirect('1.0.0'),
      ours: indirect('1.0.0', { resolved: undefined, integrity: undefined }),
      theirs: withB(indirect('1.0.0')),
      expected: withB(indirect('1.0.0')),
    }));

  test('a tarball on disk may be packed again', () => {
    const packed = (integrity: string) => direct('file:x.tgz', '1.0.0', { resolved: 'file:x.tgz', integrity });
    expectMerge({
      base: packed('sha512-a'),
      ours: packed('sha512-b'),
      theirs: withB(packed('sha512-a')),
      expected: withB(packed('sha512-b')),
    });
  });
});
