import { runFormatProgram } from '@drivers/git/program';
import { gradleDriver } from '../internal.js';

runFormatProgram(gradleDriver);
