import type { Format } from '@drivers/core';
import { serialiseTree, type Slot } from '@drivers/core/internal';
import { check } from './check.js';
import { jsonDriver } from './internal.js';
import { merge } from './merge.js';
import { parse, type JsonDocument } from './parse.js';

const { name, patterns } = jsonDriver;
const format: Format<JsonDocument, Slot> = { name, patterns, parse, merge, serialise: serialiseTree, check };

/** JSON, with or without comments and trailing commas. A file named `package.json` gets the version rules. */
export const json: Format = format;
