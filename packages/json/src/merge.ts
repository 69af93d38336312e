import type { MergeContext, Sides } from '@drivers/core';
import { mergeTree, type Slot } from '@drivers/core/internal';
import { mergeManifestTree } from '@drivers/npm';
import { fileName, type JsonDocument } from './parse.js';
import { rootsInOneStyle } from './restyle.js';

export function merge(documents: Sides<JsonDocument>, context: MergeContext): Slot {
  const roots = rootsInOneStyle(documents);
  return fileName(context.path) === 'package.json' ? mergeManifestTree(roots, context) : mergeTree(roots, context);
}
