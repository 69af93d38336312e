import { runFormatProgram } from '@drivers/git/program';
import { poDriver } from '../internal.js';

runFormatProgram(poDriver);
