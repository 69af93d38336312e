import { runFormatProgram } from '@drivers/git';
import { poDriver } from '../internal.js';

runFormatProgram(poDriver);
