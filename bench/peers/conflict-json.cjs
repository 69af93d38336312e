// parse-conflict-json as npm uses it: reads the file that git left in conflict, and writes the result.
const { readFileSync, writeFileSync } = require('node:fs');
const parse = require('parse-conflict-json');

const [file] = process.argv.slice(2);
writeFileSync(file, `${JSON.stringify(parse(readFileSync(file, 'utf8')), null, 2)}\n`);
