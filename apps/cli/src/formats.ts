import type { Driver } from '@drivers/git';
import { gradleDriver } from '@drivers/gradle-conf/internal';
import { jsonDriver } from '@drivers/json/internal';
import { packageLockDriver } from '@drivers/package-lock/internal';
import { pnpmLockDriver } from '@drivers/pnpm-lock/internal';
import { poDriver } from '@drivers/po/internal';

export const DRIVERS: readonly Driver[] = [jsonDriver, packageLockDriver, pnpmLockDriver, gradleDriver, poDriver];
