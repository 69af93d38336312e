import { runMergeGradleConf } from '../internal.js';

runMergeGradleConf();
