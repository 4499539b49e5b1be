import { fakeName } from '../../fakes/known-fakes.js';
import { type Contents, classNameOf, hiddenContentsOf, platformClassOf, tagOf } from '../../reflect/contents.js';
import type { Key } from '../../reflect/members.js';
import { enumerableKeysOf, type Field, liveField } from './fields.js';

// Stored snapshots depend on what this file picks, and format 3 adds to it. It must stay as it is.

/** What an object holds beside its fields. A `text` is printed without quotes. */
export type Body = Contents | { readonly kind: 'text'; readonly text: string };

/** What is printed of one object. */
export interface Parts {
  /** Its class, unless the rest makes that plain. */
  readonly label: string;
  readonly body: Body | undefined;
  /** What its `toJSON` returned. */
  readonly json?: { readonly value: unknown } | undefined;
  readonly fields: readonly Field[];
}

export function partsInFormat2(object: object): Parts {
  const body = bodyOf(object);
  const label = labelOf(object, body);
  const json = body ? undefined : jsonOf(object);
  if (json || body?.kind === 'fields') return { label, body, json, fields: [] };
  const isListed = (key: Key): boolean =>
    typeof key === 'symbol' ? !platformClassOf(object) : !body || !/^\d+$/.test(key);
  const keys = enumerableKeysOf(object).filter(isListed);
  return { label, body, fields: keys.map((key) => liveField(object, key)) };
}

export function bodyOf(object: object): Body | undefined {
  return fakeName(object) === undefined ? (hiddenContentsOf(object) ?? plainBodyOf(object)) : undefined;
}

export function jsonOf(object: object): Parts['json'] {
  if (typeof Reflect.get(object, 'toJSON') !== 'function') return undefined;
  const value: unknown = (object as { toJSON(): unknown }).toJSON();
  return value === object ? undefined : { value };
}

/** That of a list, a map, a set, a date or a pattern. */
export function plainBodyOf(object: object): Body | undefined {
  const tag = tagOf(object);
  if (Array.isArray(object)) return { kind: 'items', items: object };
  if ((ArrayBuffer.isView(object) && tag !== 'DataView') || tag === 'Set' || tag === 'Arguments') {
    return { kind: 'items', items: [...(object as Set<unknown>)] };
  }
  if (tag === 'Map') return { kind: 'pairs', pairs: [...(object as Map<unknown, unknown>)] };
  if (tag === 'Date') return { kind: 'text', text: Date.prototype.toJSON.call(object) ?? 'Date { NaN }' };
  return tag === 'RegExp' ? { kind: 'text', text: RegExp.prototype.toString.call(object) } : undefined;
}

function labelOf(object: object, body: Body | undefined): string {
  const name = classNameOf(object);
  if (body?.kind === 'sealed') return name === 'Object' ? tagOf(object) : name;
  if (body?.kind === 'text') return /^((Clock)?Date|RegExp)$/.test(name) ? '' : name;
  if (body?.kind === 'items') return name === 'Array' ? '' : name;
  return !body && name === 'Object' ? '' : name;
}
