// Loading `semver` builds a hundred regular expressions, and plain versions need none of them.
export function loadSemVer(): typeof import('semver/classes/semver.js') {
  return require('semver/classes/semver.js');
}
