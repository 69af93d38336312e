import { repository, takeHalves } from '@drivers/testing';
import { expect, test } from 'vitest';
import { diverge, EDITS, installed, MERGED, snapshot } from './scenes.js';

function cloneOf(origin, ...options) {
  origin.git('clone', ...options, '.', '../clone');
  return origin.at('../clone');
}

test('bare install in a fresh clone registers what the attributes name, and changes no tracked file', () => {
  const origin = repository();
  origin.write({
    '.gitattributes': '[attr]manifest merge=drivers-json\npackage.json manifest\n# *.toml merge=drivers-gradle\n',
    'po/.gitattributes': '*.po merge=drivers-po\n',
  });
  const clone = cloneOf(diverge(origin, { 'package.json': EDITS }));
  expect(clone.cli('install').stdout).toContain('Registered drivers-json, drivers-po in');
  expect(clone.git('status', '--porcelain')).toBe('');
  clone.git('merge', 'origin/theirs');
  expect(clone.read('package.json')).toBe(MERGED);
});

test('a teammate who never installs gets plain git', () => {
  const clone = cloneOf(diverge(installed('--all'), { 'package.json': EDITS }));
  expect(clone.run('git', 'merge', 'origin/theirs').status).toBe(1);
  expect(takeHalves(clone.read('package.json'), 'theirs')).toBe(EDITS.theirs);
});

test('bare install --global serves every clone that names the drivers, and maps nothing itself', () => {
  const origin = diverge(installed('--all'), { 'package.json': EDITS });
  origin.at('..').cli('install', '--global');
  const clone = cloneOf(origin);
  clone.git('merge', 'origin/theirs');
  expect([clone.read('package.json'), clone.has('../home/.config')]).toEqual([MERGED, false]);
});

test('a bot merges with git merge-tree in a bare repository', () => {
  const bare = cloneOf(diverge(repository(), { 'package.json': EDITS }), '--bare');
  const before = snapshot(bare.path);
  bare.cli('install', '--all');
  bare.cli('uninstall');
  expect(snapshot(bare.path)).toEqual(before);
  bare.cli('install', '--all');
  expect(bare.must('git', 'show', `${bare.git('merge-tree', '--write-tree', 'main', 'theirs')}:package.json`)).toBe(MERGED);
});
