import { runFormatProgram } from '@drivers/git/program';
import { jsonDriver } from '../internal.js';

runFormatProgram(jsonDriver);
