import { DRIVERS } from './formats.js';

interface Page {
  readonly usage: string;
  readonly summary: string;
  readonly details: string;
}

const PAGES: Record<string, Page> = {
  install: {
    usage: '[--all | FORMAT...] [--local | --global] [--regenerate]',
    summary: 'Set up the drivers',
    details: `With no format, registers the drivers that the repository's attributes already
name and changes no tracked file. That form suits a prepare script.

  --all         every format
  --local       map files in .git/info/attributes instead of .gitattributes
  --global      set up for all your repositories
  --regenerate  run the package manager after a merge whose lockfile could not
                be merged offline`,
  },
  uninstall: {
    usage: '[FORMAT...] [--local | --global]',
    summary: 'Take them out again',
    details: `With no format, removes all drivers, their patterns, and regeneration.

  --local   leave .gitattributes as it is
  --global  undo install --global`,
  },
  merge: {
    usage: 'BASE OURS THEIRS [--path PATH] [--format FORMAT] [--marker-size N] [--stdout]',
    summary: 'Merge three files into OURS',
    details: `  --path PATH      the file's real path, which selects its format and options
  --format FORMAT  the format, whatever the path says
  --marker-size N  the length of conflict markers (7)
  --stdout         print the result and leave OURS as it is`,
  },
  resolve: {
    usage: '[PATH...] [--ours | --theirs | --union] [--json]',
    summary: 'Settle files that are in conflict now',
    details: `Stages what it settles and narrows the markers in the rest. Needs no install.

  --ours, --theirs  take that side where the sides clash, in any text file
  --union           keep both sides where they clash
  --json            print the outcome as JSON`,
  },
  check: {
    usage: '[PATH...] [--json]',
    summary: 'Find what a bad merge left in the tracked files',
    details: `Looks for markers, duplicate keys, dangling edges, stale peers and lockfiles
that disagree with their manifests. The attribute merge=text exempts a file.

  --json  print the faults as JSON`,
  },
  doctor: {
    usage: '',
    summary: 'Show which files go to which driver, and what is off',
    details: 'Changes nothing. Each finding comes with its fix.',
  },
  replay: {
    usage: '[REVISIONS...] [--diff] [--json]',
    summary: 'Redo past merges to see what the drivers would have settled',
    details: `Changes nothing and needs no install. REVISIONS are branches, commits or
ranges such as v2.0..main (HEAD).

  --diff  show how each result differs from what was committed
  --json  print every file's outcome as JSON`,
  },
};

export function help(command: string | undefined): string {
  const formats = `Formats: ${DRIVERS.map(({ name }) => name).join(', ')}`;
  if (command && Object.hasOwn(PAGES, command)) {
    const { usage, summary, details } = PAGES[command]!;
    return [`${summary}.`, `Usage: merge-drivers ${command} ${usage}`.trim(), details, ...(usage.includes('FORMAT') ? [formats] : [])].join(
      '\n\n',
    );
  }
  return `Git merge drivers for JSON, npm and pnpm lockfiles, Gradle versions and gettext PO.

Usage: merge-drivers COMMAND [--help]

${Object.entries(PAGES)
  .map(([name, { summary }]) => `  ${name.padEnd(11)}${summary}`)
  .join('\n')}

Start with: merge-drivers install --all

${formats}
Exit status: 0 done, 1 conflicts or faults remain, 2 wrong usage or environment.`;
}
