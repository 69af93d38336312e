// What version 0.1 stored, spelled out. Every later release must work with it: add to this file, and change nothing in it.
import { CLI_FOLDER, repository } from '@drivers/testing';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { diverge, EDITS, MERGED } from './scenes.js';

const LAUNCHER = `n='${process.execPath}'; test -x "$n" || n=node; p='${join(CLI_FOLDER, 'merge-drivers.cjs')}'; test -f "$p"`;

const CONFIG = {
  'merge.drivers-json.driver':
    `if test "$MERGE_DRIVERS_DISABLE" != 1; then ${LAUNCHER} && git check-attr -z --all -- %P | ` +
    '"$n" "$p" driver json %O %A %B %L %P %S %X %Y; case $? in 80) exit 0;; 81) exit 1;; esac; ' +
    "printf '%%s: the driver did not run; used a text merge. Run merge-drivers install again.\\n' %P >&2; fi; " +
    'git merge-file --marker-size=%L -L ours -L base -L theirs %A %O %B || exit 1',
  'merge.drivers-json.recursive': 'binary',
  'merge-drivers.tool.lock.regenerate': 'echo fresh > tool.lock',
  'merge-drivers.commitMessage': 'Relock',
  'merge-drivers.hook':
    'd=$(git rev-parse --git-dir); for f in "$d"/merge-drivers-pending "$d"/rebase-*/merge-drivers-pending; ' +
    `do if test -f "$f"; then ${LAUNCHER} && "$n" "$p" hook "$@"; break; fi; done`,
};

const ATTRIBUTES = `# >>> merge-drivers: your own rules go below this block, and win over it
# drivers-json
*.json merge=drivers-json
*.jsonc merge=drivers-json
package-lock.json !merge
npm-shrinkwrap.json !merge
# <<< merge-drivers

*.png binary
`;

const HOOK = `#!/bin/sh
# >>> merge-drivers: regenerates lockfiles after a merge
sh -c "$(git config --get merge-drivers.hook)" merge-drivers post-commit "$@" </dev/null || true
# <<< merge-drivers
`;

function asReleased() {
  const folder = repository();
  for (const [key, value] of Object.entries(CONFIG)) folder.git('config', key, value);
  folder.write({ '.gitattributes': ATTRIBUTES, '.git/hooks/post-commit': HOOK });
  chmodSync(join(folder.path, '.git/hooks/post-commit'), 0o755);
  return folder;
}

test('its driver command merges', () => {
  const folder = diverge(asReleased(), { 'package.json': EDITS });
  folder.git('merge', 'theirs');
  expect(folder.read('package.json')).toBe(MERGED);
});

test('its pending record is carried out', () => {
  const folder = asReleased();
  folder.with({ GIT_COMMITTER_DATE: '@1700000000 +0000' }).commit({ 'tool.lock': 'stale' }, 'first');
  const entry = `${folder.git('rev-parse', 'HEAD')} HEAD@{1700000000 +0000} commit (initial): first`;
  folder.write({ '.git/merge-drivers-pending': `{"version":1,"path":"tool.lock","reflog":["${entry}",1]}\n` });
  folder.commit({});
  expect([folder.git('log', '-1', '--format=%s'), folder.git('show', 'HEAD:tool.lock')]).toEqual(['Relock', 'fresh']);
});

test('uninstall finds all of it', () => {
  const folder = asReleased();
  folder.git('config', 'merge-drivers-install.created', folder.at('made').path);
  folder.cli('uninstall');
  expect(folder.git('config', '--local', '--list')).not.toContain('drivers');
  expect([folder.read('.gitattributes'), folder.has('.git/hooks/post-commit'), folder.has('made')]).toEqual([
    '*.png binary\n',
    false,
    false,
  ]);
});
