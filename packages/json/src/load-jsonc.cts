// Only a file with comments or an error needs it, and loading it takes a fifth of a small merge.
export function loadJsonc(): typeof import('jsonc-parser') {
  return require('jsonc-parser');
}
