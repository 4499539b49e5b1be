import { types } from 'node:util';
import { fieldsOf } from '../../fakes/placed-doubles.js';
import { isObject } from '../../reflect/values.js';

const { isMap, isProxy } = types;
const { get: getFromMap } = Map.prototype;

/** Whether the receiver holds the value under that key: itself, or in an object or a map that is one of its fields. */
export function isKeptUnder(receiver: unknown, key: unknown, value: unknown): boolean {
  if (typeof key !== 'string' || value === undefined || !isObject(receiver) || isProxy(receiver)) return false;
  return [receiver, ...fieldsOf(receiver).keys()].some((holder) => valueUnder(holder, key) === value);
}

function valueUnder(holder: object, key: string): unknown {
  if (isMap(holder)) return getFromMap.call(holder, key);
  return isProxy(holder) ? undefined : Object.getOwnPropertyDescriptor(holder, key)?.value;
}
