import { runFormatProgram } from '@drivers/git';
import { packageLockDriver } from '../internal.js';

runFormatProgram(packageLockDriver);
