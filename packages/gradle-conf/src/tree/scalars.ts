import type { Three } from '@drivers/core';
import { mapThree, VERSIONS, type Node } from '@drivers/core/internal';

export const valueOf = (node: Node | undefined): string | undefined => (node?.kind === 'scalar' ? node.value : undefined);

/** What the values say; `undefined` if one of them is a container. */
export function scalarsOf(values: Three<Node | undefined>): Three<string | undefined> | undefined {
  return VERSIONS.every((version) => (values[version]?.kind ?? 'scalar') === 'scalar') ? mapThree(values, valueOf) : undefined;
}
