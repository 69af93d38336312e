import type { Draft, FileContext, MergeContext, Note, Sides } from '@drivers/core';
import { mapSides, UnsupportedError, type Entry } from '@drivers/core/internal';
import { checkCatalog } from './catalog/check.js';
import { mergeCatalog } from './catalog/merge.js';
import { parseCatalog } from './catalog/parse.js';
import { checkConf } from './conf/check.js';
import { mergeConf } from './conf/merge.js';
import { parseConf } from './conf/parse.js';
import { checkProperties } from './properties/check.js';
import { mergeProperties } from './properties/merge.js';
import { parseProperties } from './properties/parse.js';

interface Syntax {
  parse(text: string): Entry;
  merge(roots: Sides<Entry>, context: MergeContext): Draft;
  check(root: Entry): readonly Note[];
}

export interface GradleDocument {
  readonly syntax: Syntax;
  readonly root: Entry;
}

const CATALOG: Syntax = { parse: parseCatalog, merge: mergeCatalog, check: checkCatalog };
const CONF: Syntax = { parse: parseConf, merge: mergeConf, check: checkConf };
const PROPERTIES: Syntax = { parse: parseProperties, merge: mergeProperties, check: checkProperties };

/** By the extension; by the text for a name that has none of ours, such as git's temporary files. */
function syntaxOf(text: string, path: string): Syntax {
  if (/\.toml$/i.test(path)) return CATALOG;
  if (/\.(?:conf|hocon)$/i.test(path)) return CONF;
  if (/\.properties$/i.test(path)) return PROPERTIES;
  if (/^[ \t]*\[(?:versions|libraries|bundles|plugins)[\].]/m.test(text)) return CATALOG;
  if (/^[ \t{"]*(?:dependencyManagement|xebialabs)\b/m.test(text)) return CONF;
  if (!/^[^#!\n]*["[{]/m.test(text)) return PROPERTIES;
  throw new UnsupportedError('the name does not end in .toml, .conf or .properties, and the text does not show which it is');
}

export function parse(text: string, { path }: FileContext): GradleDocument {
  const syntax = syntaxOf(text, path);
  return { syntax, root: syntax.parse(text) };
}

export function merge(documents: Sides<GradleDocument>, context: MergeContext): Draft {
  const { syntax } = documents.ours;
  const roots = mapSides(documents, (document) => {
    if (document.syntax !== syntax) throw new UnsupportedError('the versions are not the same kind of Gradle file');
    return document.root;
  });
  return syntax.merge(roots, context);
}

export function check({ syntax, root }: GradleDocument): readonly Note[] {
  return syntax.check(root);
}
