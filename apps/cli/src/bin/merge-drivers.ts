import { hookCommand, mergeCommand, runProgram } from '@drivers/git/program';
import { DRIVERS } from '../formats.js';

runProgram({
  name: 'merge-drivers',
  drivers: DRIVERS,
  commands: {
    install: () => import('../commands/install.js'),
    uninstall: () => import('../commands/uninstall.js'),
    merge: mergeCommand,
    resolve: () => import('../commands/resolve.js'),
    check: () => import('../commands/check.js'),
    doctor: () => import('../commands/doctor.js'),
    replay: () => import('../commands/replay.js'),
    hook: hookCommand,
  },
  help: async (command) => (await import('../help.js')).help(command),
});
