import fs from 'node:fs';
import Module, { type LoadFnOutput, type LoadHook, type LoadHookContext, syncBuiltinESMExports } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { callerOf } from '../../../callers/stack.js';
import type { AnyFunction } from '../../../reflect/values.js';

type SyncLoadHook = (
  url: string,
  context: LoadHookContext,
  next: (url: string, context: LoadHookContext) => LoadFnOutput,
) => LoadFnOutput;
type Hookable = { registerHooks?(hooks: { load: SyncLoadHook }): void };
type Rewrite = (code: string, path: string) => string;
type Compile = (this: unknown, code: string, path: string, ...rest: unknown[]) => unknown;

/** The CommonJS modules whose code is running, outermost first. */
export const filesBeingLoaded: string[] = [];

/**
 * Rewrites each module after the user's loaders are done with it, on each of the ways by which Node loads one.
 *
 * @param hooksFile Exports the result of `loadHook`.
 * @param expectsModules Hooks may cost a thread, so a program in CommonJS gets them only if it has some itself.
 */
export function interceptLoading(rewrite: Rewrite, hooksFile: string, expectsModules: boolean): void {
  const prototype = Module.prototype as unknown as { _compile: Compile };
  const { _compile: compile } = prototype;
  prototype._compile = function (code, path, ...rest) {
    const probed = rewrite(code, path);
    filesBeingLoaded.push(path);
    try {
      return compile.call(this, probed, path, ...rest);
    } finally {
      filesBeingLoaded.pop();
    }
  };

  const { registerHooks } = Module as Hookable;
  if (!registerHooks) interceptRequiredImports(rewrite);
  if (!registerHooks && !isMainThread) return;
  // The hook that was registered last sees what all the others made.
  const { register } = Module;
  const load = syncLoadHook(rewrite);
  const comeLast = (): void => (registerHooks ? registerHooks({ load }) : register(pathToFileURL(hooksFile)));
  for (const name of registerHooks ? ['register', 'registerHooks'] : ['register']) {
    const apply = (real: AnyFunction, receiver: unknown, args: unknown[]): unknown => {
      const result = Reflect.apply(real, receiver, args);
      comeLast();
      return result;
    };
    Reflect.set(Module, name, new Proxy(Reflect.get(Module, name), { apply }));
  }
  if (expectsModules) comeLast();
  syncBuiltinESMExports();
}

/** The hook for `import` before Node 22.15. It may stand in the chain several times, and acts in the outermost place. */
export function loadHook(rewrite: Rewrite): LoadHook {
  const underWay = new Set<string>();
  return async (url, context, next) => {
    if (underWay.has(url)) return next(url, context);
    underWay.add(url);
    try {
      return rewritten(await next(url, context), url, rewrite);
    } finally {
      underWay.delete(url);
    }
  };
}

/** The same for later versions, where `require` passes the hooks too, but has yet to go through its own loaders. */
function syncLoadHook(rewrite: Rewrite): SyncLoadHook {
  const underWay = new Set<string>();
  return (url, context, next) => {
    if (underWay.has(url) || [...context.conditions].includes('require')) return next(url, context);
    underWay.add(url);
    try {
      return rewritten(next(url, context), url, rewrite);
    } finally {
      underWay.delete(url);
    }
  };
}

function rewritten(loaded: LoadFnOutput, url: string, rewrite: Rewrite): LoadFnOutput {
  const { source, format } = loaded;
  if (!source || !url.startsWith('file:') || !/^(module|commonjs)/.test(format ?? '')) return loaded;
  const code = typeof source === 'string' ? source : new TextDecoder().decode(source);
  return { ...loaded, source: rewrite(code, fileURLToPath(url)) };
}

/** Before Node 22.15, the imports of an ES module that is loaded with `require` are read straight from the disk. */
function interceptRequiredImports(rewrite: Rewrite): void {
  const read = (real: typeof fs.readFileSync, receiver: unknown, args: unknown[]): unknown => {
    const content: unknown = Reflect.apply(real, receiver, args);
    const [url] = args;
    const isModule = url instanceof URL && callerOf(read)?.file === 'node:internal/modules/esm/load';
    return isModule && !url.pathname.endsWith('.json') ? rewrite(String(content), fileURLToPath(url)) : content;
  };
  fs.readFileSync = new Proxy(fs.readFileSync, { apply: read });
}
