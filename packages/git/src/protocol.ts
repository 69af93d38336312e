// What the command in git config and the program agree on. Installed commands outlive upgrades, so this never changes.

/** Node exits with 0 for an emptied program and with 1 for a crash, so neither can stand for a result. */
export const EXIT_CLEAN = 80;
export const EXIT_CONFLICT = 81;

/** What follows `driver <name>`: base, ours, theirs, marker size, path, and the three labels. */
export const PLACEHOLDERS = '%O %A %B %L %P %S %X %Y';

/** Feeds the program's standard input. It runs while Node starts, whereas asking git later would add a third to a small merge. */
export const LIST_ATTRIBUTES = 'git check-attr -z --all -- %P';
