// pnpm's own merger, with its reader and writer. It takes no base.
const { readWantedLockfile, writeWantedLockfile } = require('@pnpm/lockfile.fs');
const { mergeLockfileChanges } = require('@pnpm/lockfile.merger');

const folders = process.argv.slice(2);
Promise.all(folders.map((folder) => readWantedLockfile(folder, { ignoreIncompatible: false }))).then(([ours, theirs]) =>
  writeWantedLockfile(folders[0], mergeLockfileChanges(ours, theirs)),
);
