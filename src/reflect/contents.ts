import { bareCodeOf } from './bare-code.js';
import { classOwning, nameOf } from './classes.js';
import { chainOf, findDescriptor } from './members.js';
import { belongsToPlatform, userChainOf } from './platform.js';

/** What an object holds beside its enumerable fields. */
export type Contents =
  | { readonly kind: 'value'; readonly value: unknown }
  | { readonly kind: 'items'; readonly items: readonly unknown[] }
  | { readonly kind: 'pairs'; readonly pairs: readonly (readonly [unknown, unknown])[] }
  | { readonly kind: 'fields'; readonly fields: Readonly<Record<string, unknown>> }
  /** It holds something that cannot be read, or not at once, or not without using it up. */
  | { readonly kind: 'sealed' };

const SEALED: Contents = { kind: 'sealed' };
const SEALED_TAGS =
  /^(Promise|Weak\w+|Blob|File|Request|Response|\w+Stream|.*(Iterator|Generator)( Helper)?|CryptoKey|KeyObject)$/;
const PRIVATE_STATE = /(?<![.\w$]|static\s+)#[\w$]+\s*[=;}\n]|\.set\(this\b,?|PrivateField|__privateAdd/g;
const privateSigns = new WeakMap<object, readonly string[]>();

const fieldsNamed = (object: object, ...names: string[]): Contents => ({
  kind: 'fields',
  fields: Object.fromEntries(names.map((name) => [name, Reflect.get(object, name)])),
});
const boxed = (object: object): Contents => ({ kind: 'value', value: object.valueOf() });
const pairs = (object: object): Contents => ({ kind: 'pairs', pairs: [...(object as Iterable<[unknown, unknown]>)] });
const bytes = (object: object): Contents => ({ kind: 'items', items: [...new Uint8Array(object as ArrayBuffer)] });

/** By the name of the platform's class, so that values from another realm count too. */
const READERS: Readonly<Record<string, (object: object) => Contents>> = {
  Number: boxed,
  String: boxed,
  Boolean: boxed,
  BigInt: boxed,
  Symbol: boxed,
  URL: (url) => ({ kind: 'value', value: (url as URL).href }),
  URLSearchParams: pairs,
  Headers: pairs,
  FormData: pairs,
  ArrayBuffer: bytes,
  SharedArrayBuffer: bytes,
  DataView: (view) => {
    const { buffer, byteOffset, byteLength } = view as DataView;
    return { kind: 'items', items: [...new Uint8Array(buffer, byteOffset, byteLength)] };
  },
  AbortSignal: (signal) => fieldsNamed(signal, 'aborted', ...((signal as AbortSignal).aborted ? ['reason'] : [])),
  AbortController: (controller) => fieldsNamed(controller, 'signal'),
  Event: (event) => fieldsNamed(event, 'type', ...['detail', 'data'].filter((name) => name in event)),
  Locale: (locale) => ({ kind: 'value', value: (locale as Intl.Locale).toString() }),
};

/** The name of the object's class, or `Object`. */
export function classNameOf(object: object): string {
  const cls = chainOf(Object.getPrototypeOf(object))
    .map(classOwning)
    .find((each) => each && nameOf(each) !== '(anonymous)');
  return cls ? nameOf(cls) : 'Object';
}

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** The nearest class of the platform, other than `Object`, that the object is an instance of. */
export function platformClassOf(object: object): string | undefined {
  return platformNamesOf(object)[0];
}

export function isErrorObject(object: object): object is Error {
  return platformNamesOf(object).includes('Error');
}

/** `undefined` for an object that its enumerable fields, or its being a list, a map or the like, describe in full. */
export function hiddenContentsOf(object: object): Contents | undefined {
  const names = platformNamesOf(object);
  if (names.includes('Error')) return errorFields(object as Error);
  const reader = names.find((name) => Object.hasOwn(READERS, name));
  if (reader) return READERS[reader]!(object);
  const tag: unknown = findDescriptor(object, Symbol.toStringTag)?.value;
  if ([...names, tag].some((name) => typeof name === 'string' && SEALED_TAGS.test(name))) return SEALED;
  if (Object.keys(object).length > 0 || names.some((name) => /Array$|^(Map|Set|Date|RegExp|Buffer)$/.test(name))) {
    return undefined;
  }
  if (typeof Reflect.get(object, 'toJSON') === 'function') return undefined;
  if (names.length > 0 && 'resolvedOptions' in object) {
    return { kind: 'fields', fields: { ...(object as Intl.NumberFormat).resolvedOptions() } };
  }
  if (names.length > 0 || hasPrivateState(object)) return SEALED;
  const hidden = Object.getOwnPropertyNames(object).filter((name) => 'value' in findDescriptor(object, name)!);
  return hidden.length > 0 && tagOf(object) !== 'Arguments' ? fieldsNamed(object, ...hidden) : undefined;
}

/** Whether one of its classes may keep `#private` state. Snapshots in format 2 rest on this very answer. */
export function hasPrivateState(object: object): boolean {
  const classes = userChainOf(Object.getPrototypeOf(object) ?? Object.prototype).map(classOwning);
  return classes.some((cls) => cls && privateSignsOf(cls).length > 0);
}

/** The pieces of a class's code that declare a `#private` field, or may be what a compiler makes of one. */
export function privateSignsOf(cls: object): readonly string[] {
  if (!privateSigns.has(cls)) privateSigns.set(cls, bareCodeOf(cls).match(PRIVATE_STATE) ?? []);
  return privateSigns.get(cls)!;
}

export function platformNamesOf(object: object): string[] {
  const prototypes = chainOf(Object.getPrototypeOf(object)).slice(0, -1).filter(belongsToPlatform);
  return prototypes.map((prototype) => nameOf(classOwning(prototype)!).replace(/^_/, ''));
}

function errorFields(error: Error): Contents {
  const own = Object.getOwnPropertyNames(error).filter((name) => name !== 'stack' && name !== 'name');
  return fieldsNamed(error, 'message', ...(error.name === classNameOf(error) ? [] : ['name']), ...own);
}
