import { runFormatProgram } from '@drivers/git';
import { pnpmLockDriver } from '../internal.js';

runFormatProgram(pnpmLockDriver);
