import fs from 'node:fs';
import Module, { type LoadHook, syncBuiltinESMExports } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { callerOf } from '../../../callers/stack.js';

type Rewrite = (code: string, path: string) => string;
type Compile = (this: unknown, code: string, path: string, ...rest: unknown[]) => unknown;

/** The CommonJS modules whose code is running, outermost first. */
export const filesBeingLoaded: string[] = [];

/**
 * Rewrites each module after the user's loaders are done with it, on each of the ways by which Node loads one.
 *
 * @param hooksFile Exports the result of `loadHook`.
 * @param expectsModules Hooks cost a thread, so a program in CommonJS gets them only if it has some itself.
 */
export function interceptLoading(rewrite: Rewrite, hooksFile: string, expectsModules: boolean): void {
  const prototype = Module.prototype as unknown as { _compile: Compile };
  const { _compile: compile } = prototype;
  prototype._compile = function (code, path, ...rest) {
    const rewritten = rewrite(code, path);
    filesBeingLoaded.push(path);
    try {
      return compile.call(this, rewritten, path, ...rest);
    } finally {
      filesBeingLoaded.pop();
    }
  };

  // The imports of an ES module that is loaded with `require` pass no hook, and are read straight from the disk.
  const read = (real: typeof fs.readFileSync, receiver: unknown, args: unknown[]): unknown => {
    const content: unknown = Reflect.apply(real, receiver, args);
    const [url] = args;
    const isModule = url instanceof URL && callerOf(read)?.file === 'node:internal/modules/esm/load';
    return isModule && !url.pathname.endsWith('.json') ? rewrite(String(content), fileURLToPath(url)) : content;
  };
  fs.readFileSync = new Proxy(fs.readFileSync, { apply: read });

  if (!isMainThread) return;
  // The hook that was registered last sees what all the others made.
  const { register } = Module;
  const comeLast = (): void => register(pathToFileURL(hooksFile));
  Module.register = new Proxy(register, {
    apply(real, receiver, args) {
      Reflect.apply(real, receiver, args);
      comeLast();
    },
  });
  if (expectsModules) comeLast();
  syncBuiltinESMExports();
}

/** The hook for `import`. It may stand in the chain several times, and acts in the outermost place. */
export function loadHook(rewrite: Rewrite): LoadHook {
  const underWay = new Set<string>();
  return async (url, context, next) => {
    if (!url.startsWith('file:') || underWay.has(url)) return next(url, context);
    underWay.add(url);
    try {
      const loaded = await next(url, context);
      const { source, format } = loaded;
      if (!source || !/^(module|commonjs)/.test(format ?? '')) return loaded;
      const code = typeof source === 'string' ? source : new TextDecoder().decode(source);
      return { ...loaded, source: rewrite(code, fileURLToPath(url)) };
    } finally {
      underWay.delete(url);
    }
  };
}
