import { repository } from '@drivers/testing';
import { expect, test } from 'vitest';

const files = (a, b) => ({
  'gradle/libs.versions.toml': `[versions]\na = "${a}"\nb = "${b}"\n`,
  'app/gradle.properties': `aVersion=${a}\nbVersion=${b}\n`,
  'gradle/dependencies.conf': `dependencyManagement.versions {\n  a = "${a}"\n  b = "${b}"\n}\n`,
});

function diverged(ours, theirs) {
  const folder = repository();
  expect(folder.cli('install', 'gradle', '--local').status).toBe(0);
  folder.diverge({ base: files('1.1', '1.1'), ours, theirs });
  return folder;
}

test.each(['merge', 'rebase'])('git %s keeps the higher versions in all three files', (command) => {
  const folder = diverged(files('1.10', '1.1'), files('1.9', '1.2'));
  const { status, stderr } = folder.run('git', command, 'theirs');
  expect(status).toBe(0);
  expect(stderr).toContain('gradle/libs.versions.toml: versions.a: kept 1.10, the higher of 1.9 and 1.10');
  for (const [path, text] of Object.entries(files('1.10', '1.2'))) expect(folder.read(path)).toBe(text);
});

test('a downgrade is left to a person, with markers around that entry', () => {
  const folder = diverged(files('1.0', '1.1'), files('1.9', '1.2'));
  expect(folder.run('git', 'merge', 'theirs').status).toBe(1);
  expect(folder.unmerged()).toHaveLength(3);
  expect(folder.read('app/gradle.properties')).toMatch(/^<{7} .*\naVersion=1.0\n={7}\naVersion=1.9\n>{7} .*\nbVersion=1.2\n$/);
});
