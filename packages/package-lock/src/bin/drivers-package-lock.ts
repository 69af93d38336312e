import { runFormatProgram } from '@drivers/git/program';
import { packageLockDriver } from '../internal.js';

runFormatProgram(packageLockDriver);
