import { loadedCopies } from '../reflect/platform.js';
import { HOOK_KINDS } from './tree.js';

/** Mocha takes root hooks from `--require` since version 8. Before that, they join each root suite as it is run. */
export function addRootHooksBefore8(hooks: Mocha.RootHookObject): void {
  const [loaded] = loadedCopies<typeof Mocha>(/\/mocha\/lib\/mocha\.js$/);
  if (!loaded?.prototype || !/^[67]\./.test(Reflect.get(loaded.prototype, 'version'))) return;
  const prototype: Mocha = loaded.prototype;
  const { run } = prototype;
  prototype.run = function (this: Mocha, ...args) {
    // Version 7.2 takes them too, where it happens to be quick enough.
    for (const kind of this.options.rootHooks ? [] : HOOK_KINDS) {
      for (const hook of [hooks[kind] ?? []].flat()) this.suite[kind](hook);
    }
    return run.apply(this, args);
  };
}
