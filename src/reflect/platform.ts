import { classOwning, nameOf } from './classes.js';
import { chainOf, ownMemberKeys } from './members.js';
import { type AnyFunction, sourceOf } from './values.js';

/** Node's modules that export classes written in JavaScript for users to extend. */
const NODE_MODULES =
  'events stream async_hooks buffer child_process crypto dgram fs http https net perf_hooks readline stream/web string_decoder tls tty url util vm worker_threads zlib'.split(
    ' ',
  );

interface Host {
  readonly getBuiltinModule?: (name: string) => object | undefined;
  readonly moduleLoadList?: readonly string[];
}

const host = (globalThis as { process?: Host }).process;
const getBuiltinModule = host?.getBuiltinModule;
const verdicts = new WeakMap<object, boolean>();

/** The object and the prototypes behind it that users wrote, nearest first. */
export function userChainOf(object: object): object[] {
  const chain = chainOf(object);
  const end = chain.findIndex((link) => (link === object ? isUniversal(link) : belongsToPlatform(link)));
  return end < 0 ? chain : chain.slice(0, end);
}

/** The classes whose prototypes are in that chain, nearest first. */
export function userClassesOf(object: object): AnyFunction[] {
  return userChainOf(object).flatMap((link) => classOwning(link) ?? []);
}

export function isUniversal(link: object): boolean {
  return link === Object.prototype || link === Function.prototype;
}

/** Whether this is a class of the language or the runtime, or the prototype of one. */
export function belongsToPlatform(link: object): boolean {
  let verdict = verdicts.get(link);
  if (verdict === undefined) {
    const cls = typeof link === 'function' ? (link as AnyFunction) : classOwning(link);
    verdict = cls !== undefined && (isNative(cls) || isGlobalInterface(cls) || isNodeClass(cls));
    verdicts.set(link, verdict);
  }
  return verdict;
}

function isNative(cls: AnyFunction): boolean {
  // A proxy around a user's class prints as native code too, but without its name.
  return cls === Function.prototype || /^function \w+\(\) \{\s*\[native code\]/.test(sourceOf(cls));
}

function isGlobalInterface(cls: AnyFunction): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, nameOf(cls));
  if (!descriptor || Reflect.get(globalThis, nameOf(cls)) !== cls) return false;
  // A user's global is enumerable. So is a DOM emulator's, which tags its prototypes as browsers do.
  return !descriptor.enumerable || Object.hasOwn(cls.prototype ?? {}, Symbol.toStringTag);
}

function isNodeClass(cls: AnyFunction): boolean {
  const loaded = host?.moduleLoadList?.length ? host.moduleLoadList : undefined;
  return NODE_MODULES.some((name) => {
    // A module that was never loaded has no subclasses, and loading it costs time.
    if (loaded && !loaded.includes(`NativeModule ${name}`)) return false;
    return Reflect.get(builtinModule(name) ?? {}, nameOf(cls)) === cls;
  });
}

export function memberNames(object: object): string[] {
  return userChainOf(object).flatMap(ownMemberKeys).map(String);
}

/** Gives one of Node's modules without `require`, which a bundler for the browser would follow. */
export function builtinModule<Module extends object>(name: string): Module | undefined {
  return getBuiltinModule?.(name) as Module | undefined;
}

/** `require.cache`, or an empty one where there is none. */
export function moduleCache(): NodeJS.Dict<NodeModule> {
  return builtinModule<{ _cache?: NodeJS.Dict<NodeModule> }>('module')?._cache ?? {};
}

/** The exports of the CommonJS modules that are loaded, and whose paths fit the pattern. */
export function loadedCopies<Exports>(path: RegExp): Exports[] {
  const cache = moduleCache();
  return Object.keys(cache).flatMap((file) => (path.test(file.replaceAll('\\', '/')) ? [cache[file]!.exports] : []));
}
