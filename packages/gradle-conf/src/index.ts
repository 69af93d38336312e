import type { Draft, Format } from '@drivers/core';
import { gradleDriver } from './internal.js';
import { check, merge, parse, type GradleDocument } from './syntaxes.js';

const { name, patterns } = gradleDriver;
// A merge is printed and read again before it is accepted, so it ends as text already.
const format: Format<GradleDocument, Draft> = { name, patterns, parse, merge, serialise: (draft) => draft, check };

/** Version catalogs, `gradle.properties` and `dependencies.conf`. The file's extension says which. */
export const gradle: Format = format;
