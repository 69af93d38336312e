// Most ranges are plain enough to do without `semver`, which is slow to load.
export function loadSemver(): Pick<typeof import('semver'), 'Range' | 'SemVer'> {
  return { Range: require('semver/classes/range.js'), SemVer: require('semver/classes/semver.js') };
}
