import { runFormatProgram } from '@drivers/git';
import { jsonDriver } from '../internal.js';

runFormatProgram(jsonDriver);
