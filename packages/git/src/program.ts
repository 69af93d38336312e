// An entry point of its own, so that starting a command does not load the rest of this package.
import type { Driver } from './driver.js';
import { say, warn } from './terminal.js';
import { messageOf, UsageError } from './usage-error.js';

export type { Driver };

/** Set by the bundler. */
declare const PROGRAM_VERSION: string;

/** Returns the exit status. */
export type Command = (args: string[], program: Program) => number | Promise<number>;

export interface Program {
  readonly name: string;
  readonly drivers: readonly Driver[];
  /** Each is loaded only when it is run. */
  readonly commands: Readonly<Record<string, () => Promise<{ run: Command }>>>;
  help(command?: string): Promise<string>;
}

/** Runs `main` as the whole process: its result is the exit status, and an error is one line and status 2. */
export function runMain(name: string, main: (args: string[]) => number | Promise<number>): void {
  new Promise<number>((resolve) => resolve(main(process.argv.slice(2)))).then(
    // All output is written synchronously, so there is no need to wait for V8 to tidy up.
    (status) => process.exit(status),
    (error: unknown) => {
      const expected = error instanceof UsageError || (error instanceof Error && 'code' in error);
      warn(`${name}: ${expected || !(error instanceof Error) ? messageOf(error) : error.stack}`);
      process.exit(2);
    },
  );
}

export function runProgram(program: Program): void {
  runMain(program.name, async ([name, ...args]) => {
    // Git calls this one, with arguments that may look like options.
    if (name === 'driver') return (await import('./commands/driver.js')).run(args, program);
    if (name === undefined) throw new UsageError(`no command given.\n\n${await program.help()}`);
    const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
    if (name === '--version' || name === '-v') say(PROGRAM_VERSION);
    else if (name === '--help' || name === '-h' || name === 'help') say(await program.help(args[0]));
    else if (!Object.hasOwn(program.commands, name)) throw new UsageError(`unknown command ${name}. See \`${program.name} --help\`.`);
    else if (options.includes('--help') || options.includes('-h')) say(await program.help(name));
    else return (await program.commands[name]!()).run(args, program);
    return 0;
  });
}

export const mergeCommand: Program['commands'][string] = () => import('./commands/merge.js');
export const hookCommand: Program['commands'][string] = () => import('./regenerate/run.js');

/** The command `drivers-<format>`. */
export function runFormatProgram(driver: Driver): void {
  runProgram({
    name: `drivers-${driver.name}`,
    drivers: [driver],
    commands: {
      install: async () => ({ run: (await import('./commands/format-program.js')).runInstall }),
      uninstall: async () => ({ run: (await import('./commands/format-program.js')).runUninstall }),
      merge: mergeCommand,
    },
    help: async () => (await import('./commands/format-program.js')).help(driver),
  });
}
