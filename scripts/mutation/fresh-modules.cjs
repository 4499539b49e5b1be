// Lets the source and the tests be loaded anew for each mutant, without compiling them again.
const hooks = require('node:async_hooks');
const Module = require('node:module');
const { dirname } = require('node:path');
const { compileFunction } = require('node:vm');

require('tsx/cjs');

const compiled = new Map();
const loadTypeScript = require.extensions['.ts'];

require.extensions['.ts'] = (module, file) => {
  const known = compiled.get(file);
  if (known) return known.run(module.exports, known.require, module, file, dirname(file));
  module._compile = (code) => {
    const run = compileFunction(code, ['exports', 'require', 'module', '__filename', '__dirname'], { filename: file });
    // Node keeps a source map for as long as its module lives.
    compiled.set(file, { run, require: Module.createRequire(file), module });
    return Module.prototype._compile.call(module, code, file);
  };
  return loadTypeScript(module, file);
};

const resolved = new Map();
const resolveFilename = Module._resolveFilename;

Module._resolveFilename = (request, parent, isMain, options) => {
  if (options || !compiled.has(parent?.filename)) return resolveFilename(request, parent, isMain, options);
  const key = `${parent.filename} ${request}`;
  if (!resolved.has(key)) resolved.set(key, resolveFilename(request, parent, isMain));
  return resolved.get(key);
};

// Each load of the source makes a storage, and Node 20 serves every one that is not disabled on each promise.
const storages = new Set();

hooks.AsyncLocalStorage = class extends hooks.AsyncLocalStorage {
  constructor() {
    super();
    storages.add(this);
  }
};

exports.forgetModules = () => {
  for (const file of compiled.keys()) delete require.cache[file];
  for (const storage of storages) storage.disable();
  storages.clear();
  delete globalThis[Symbol.for('mocha-solitary.shared')];
};
