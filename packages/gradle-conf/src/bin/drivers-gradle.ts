import { runFormatProgram } from '@drivers/git';
import { gradleDriver } from '../internal.js';

runFormatProgram(gradleDriver);
