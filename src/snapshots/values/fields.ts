import { fakeName } from '../../fakes/known-fakes.js';
import { classOwning } from '../../reflect/classes.js';
import { isErrorObject, tagOf } from '../../reflect/contents.js';
import { chainOf, type Key } from '../../reflect/members.js';
import { isAsyncContext, isPlatformSymbol } from './platform-symbols.js';

export interface Field {
  readonly key: Key;
  /** How the object has it, unless as an enumerable property of its own. */
  readonly mark?: 'hidden' | 'inherited' | undefined;
  /** Whether it can be read without running any code of the user's. */
  readonly isData: boolean;
  readonly read: () => unknown;
}

/** What the language puts on its values, and their text already shows or has no use for. */
const BUILT_IN: Readonly<Record<string, string>> = {
  Array: 'length',
  Arguments: 'length',
  String: 'length',
  RegExp: 'lastIndex',
};

/** All that an object holds by key, beside the items of a list. No getter runs. */
export function fieldsOf(object: object): Field[] {
  if (fakeName(object) !== undefined) return enumerableKeysOf(object).map((key) => liveField(object, key));
  const tag = builtInTagOf(object);
  const hasItems = BUILT_IN[tag] === 'length' || ArrayBuffer.isView(object);
  // An error's name is printed only where it is not its class's.
  const passedOver = isErrorObject(object) ? ['name', 'stack'] : [BUILT_IN[tag]];
  const isListed = (key: Key): boolean =>
    typeof key === 'symbol'
      ? !isAsyncContext(key) && !isPlatformSymbol(object, key)
      : !passedOver.includes(key) && !(hasItems && isIndexOf(object, key));

  const fields: Field[] = [];
  const taken = new Set<Key>();
  // What a class's prototype holds belongs to the class, not to one value.
  for (const holder of chainOf(object).filter((link) => link === object || !classOwning(link))) {
    for (const key of Reflect.ownKeys(holder).filter((each) => isListed(each) && !taken.has(each))) {
      taken.add(key);
      const slot = Object.getOwnPropertyDescriptor(holder, key) ?? {};
      const field = { ...liveField(object, key), isData: 'value' in slot };
      const isState = field.isData && typeof slot.value !== 'function';
      if (holder !== object) {
        if (slot.enumerable && isState) fields.push({ ...field, mark: 'inherited' });
      } else if (slot.enumerable) fields.push(field);
      else if (isState && typeof key === 'string') fields.push({ ...field, mark: 'hidden' });
    }
  }
  return fields;
}

export function liveField(holder: object, key: Key): Field {
  return { key, isData: false, read: () => Reflect.get(holder, key) };
}

export function enumerableKeysOf(object: object): Key[] {
  const symbols = Object.getOwnPropertySymbols(object).filter(
    (key) => isEnumerable(object, key) && !isAsyncContext(key),
  );
  return [...Object.keys(object), ...symbols];
}

export function isEnumerable(object: object, key: Key): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}

/** Empty where the object sets its tag itself, which might take a getter. */
function builtInTagOf(object: object): string {
  if (Array.isArray(object)) return 'Array';
  return Symbol.toStringTag in object ? '' : tagOf(object);
}

function isIndexOf(list: object, key: string): boolean {
  return /^(0|[1-9]\d*)$/.test(key) && Number(key) < Reflect.get(list, 'length');
}
