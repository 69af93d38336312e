import { runMergeGradleConf } from '@drivers/gradle-conf/internal';

runMergeGradleConf();
