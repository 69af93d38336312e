// The text of every bundled command. A driver starts once per file and commit, so starting is most of its time. This
// loads the chunks with V8's compiled code from an earlier run, which Node 20 cannot do by itself.
import { accessSync, constants, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** Slow to load, and most runs never call them. */
const LOADED_ON_USE = ['node:child_process', 'node:os', 'node:v8'];

const modules = new Map();
const uncached = [];

// A chunk's name holds the hash of its text, so a cache never outlives its source.
const cacheOf = (file) => `${file}.${process.version}-${process.platform}-${process.arch}.cache`;

function compile(file, cachedData) {
  return new Script(`(function (module, exports, require) {${readFileSync(file, 'utf8')}\n})`, { filename: file, cachedData });
}

function readCache(file) {
  try {
    return readFileSync(cacheOf(file));
  } catch {
    return undefined;
  }
}

function load(name) {
  if (LOADED_ON_USE.includes(name)) return new Proxy({}, { get: (_, key) => module.require(name)[key] });
  if (!name.startsWith('./')) return module.require(name);
  if (!modules.has(name)) {
    const file = __dirname + name.slice(1);
    const cache = readCache(file);
    const script = compile(file, cache);
    if (!cache || script.cachedDataRejected) uncached.push(file);
    const chunk = { exports: {} };
    modules.set(name, chunk);
    script.runInThisContext()(chunk, chunk.exports, load);
  }
  return modules.get(name).exports;
}

/** Compiles every function, not only those that this run happened to call. */
function writeCaches() {
  accessSync(__dirname, constants.W_OK);
  const { setFlagsFromString } = module.require('node:v8');
  setFlagsFromString('--no-lazy');
  setFlagsFromString('--no-compilation-cache');
  const scripts = uncached.map((file) => compile(file));
  // V8 accepts a cache only under the flags that it was made with.
  setFlagsFromString('--lazy');
  setFlagsFromString('--compilation-cache');
  uncached.forEach((file, index) => {
    const partial = `${file}.${process.pid}.cache`;
    writeFileSync(partial, scripts[index].createCachedData());
    renameSync(partial, cacheOf(file));
  });
}

process.on('exit', () => {
  try {
    // Node's options may be V8 flags, and a cache made under them would suit no other run.
    if (uncached.length > 0 && process.execArgv.length === 0 && !process.env.NODE_OPTIONS) writeCaches();
  } catch {
    // A folder that is read-only or full only makes the next start slower.
  }
});

load(process.env.FIRST_CHUNK);
