import { ParseError } from '@drivers/core';
import { withoutForm, type Entry } from '@drivers/core/internal';
import type { Document } from 'yaml';
import lazy from '../lazy.cjs';
import { parseDocuments } from '../yaml/general.js';
import { asMapping, fromJson, type Mapping } from '../yaml/value.js';
import { readTree } from './tree.js';

export interface WorkspaceDocument {
  readonly root: Entry;
}

function parseDocument(text: string): Document.Parsed | undefined {
  const { visit } = lazy.yaml();
  const [document, second] = parseDocuments(text, { keepSourceTokens: true, merge: true });
  if (second) throw new ParseError('it has more than one YAML document', second.range[0]);
  if (!document) return undefined;
  visit(document, {
    Alias(_, alias) {
      if (!alias.resolve(document)) throw new ParseError(`no anchor &${alias.source} comes before its alias`, alias.range?.[0]);
    },
  });
  return document;
}

export function parse(text: string): WorkspaceDocument {
  return { root: readTree(text, parseDocument(text)?.contents ?? null) };
}

/** What a `pnpm-workspace.yaml` says, with its aliases followed. */
export function readSettings(text: string): Mapping {
  const document = parseDocument(withoutForm(text));
  try {
    return asMapping(fromJson(document?.toJS() ?? null));
  } catch (error) {
    // Aliases that multiply beyond the library's limit, or that contain themselves.
    throw new ParseError((error as Error).message);
  }
}
