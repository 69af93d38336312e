// Most merges need neither module, and loading them is slow.

function yaml(): typeof import('yaml') {
  return require('yaml');
}

function crypto(): typeof import('node:crypto') {
  return require('node:crypto');
}

export = { yaml, crypto };
