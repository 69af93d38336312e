import lazy from '../../lazy.cjs';
import { asMapping, asText } from '../../yaml/value.js';
import type { Lockfile } from '../lockfile.js';

const DEFAULT_LIMIT = 1000;

/** pnpm 9 hashes with MD5 in base 32, and later versions with SHA-256. The other hashes in a file tell which wrote it. */
function usesMd5({ header, snapshotBlocks }: Lockfile): boolean {
  const patches = [...asMapping(header.get('patchedDependencies')).values()].map((patch) => asText(asMapping(patch).get('hash')));
  const hashes = [...patches, asText(header.get('packageExtensionsChecksum')), asText(header.get('pnpmfileChecksum'))];
  return (
    hashes.some((hash) => /^[a-z\d]{26,32}$/.test(hash ?? '')) || [...snapshotBlocks.keys()].some((key) => /\([a-z2-7]{26}\)/.test(key))
  );
}

function base32(bytes: Uint8Array): string {
  const bits = [...bytes].map((byte) => byte.toString(2).padStart(8, '0')).join('');
  return bits.replace(/.{1,5}/g, (group) => 'abcdefghijklmnopqrstuvwxyz234567'[parseInt(group.padEnd(5, '0'), 2)]!);
}

/** Returns the function that writes the peers' part of a key: sorted, and hashed once it is longer than `limit`. */
export function suffixWriter(sides: readonly Lockfile[], limit: number = DEFAULT_LIMIT): (parts: readonly string[]) => string {
  let md5: boolean | undefined;
  return (parts) => {
    if (parts.length === 0) return '';
    const text = parts.toSorted().join(')(');
    if (text.length <= limit || sides[0]!.major === 6) return `(${text})`;
    md5 ??=
      sides.some(usesMd5) && !sides.some(({ snapshotBlocks }) => [...snapshotBlocks.keys()].some((key) => /\([\da-f]{32}\)/.test(key)));
    const hash = lazy
      .crypto()
      .createHash(md5 ? 'md5' : 'sha256')
      .update(text)
      .digest();
    return `(${md5 ? base32(hash) : hash.toString('hex').slice(0, 32)})`;
  };
}

/** How pnpm spells a linked folder in a key, where it has to be fit for a file name. */
export function linkInSuffix(link: string): string {
  const name = link
    .slice('link:'.length)
    .replace(/[<>:"/\\|?*]|^\.+/g, '+')
    .replace(/\.+$/, '')
    .replace(/\++/g, '+');
  return (name.length > 1 ? name.replace(/^\+|\+$/g, '') : name).slice(0, 100);
}
