import type { Format } from '@drivers/core';
import { check } from './check.js';
import { codec } from './codec.js';
import { poDriver } from './internal.js';
import { merge } from './merge.js';
import { parse, type Catalog } from './parse.js';
import { serialise, type MergedCatalog } from './serialise.js';

const { name, patterns } = poDriver;
const format: Format<Catalog, MergedCatalog> = { name, patterns, parse, merge, serialise, check, codec };

/** Gettext catalogs and templates. */
export const po: Format = format;
