import type { Driver } from '@drivers/git';
import { jsonDriver } from '@drivers/json/internal';

export const DRIVERS: readonly Driver[] = [jsonDriver];
