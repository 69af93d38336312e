import { runFormatProgram } from '@drivers/git/program';
import { pnpmLockDriver } from '../internal.js';

runFormatProgram(pnpmLockDriver);
