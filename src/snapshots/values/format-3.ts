import { isDouble } from '../../doubles/doubles.js';
import { fakeName } from '../../fakes/known-fakes.js';
import { classOwning } from '../../reflect/classes.js';
import { isErrorObject, platformNamesOf, privateSignsOf, tagOf } from '../../reflect/contents.js';
import { isClass, type Key } from '../../reflect/members.js';
import { userChainOf } from '../../reflect/platform.js';
import { type AnyFunction, isObject } from '../../reflect/values.js';
import { type Field, fieldsOf, isEnumerable, liveField } from './fields.js';
import { type Body, bodyOf, jsonOf, type Parts, partsInFormat2, plainBodyOf } from './format-2.js';

// Stored snapshots depend on what this file picks: changing it is a new version of their format.

/** What an object held at an earlier time, as far as that could be read. */
export interface State {
  readonly body?: Body | undefined;
  readonly fields: readonly Field[];
}

export interface FullParts extends Parts {
  /** The keys of the fields that its class does not mean to show. They may lead to a whole framework. */
  readonly backstage: ReadonlySet<Key>;
  /** By earlier format, whether it leaves out some of these parts. Jest's counts as 1. */
  readonly isHiddenBy: Readonly<Record<1 | 2, boolean>>;
  /** Whether it has `#private` state that no part stands for. */
  readonly isPartlyPrivate: boolean;
}

/** Printed where they are set. The rest of an event tells when and where it was sent. */
const EVENT_SETTINGS =
  'bubbles cancelable composed defaultPrevented origin lastEventId code reason wasClean message error'.split(' ');

/** All that format 2 prints of an object, and the rest of what it holds. */
export function partsInFormat3(object: object, earlier?: State): FullParts {
  if (typeof object === 'function') return partsOfFunction(object as AnyFunction);
  const old = partsInFormat2(object);
  const json = old.json ?? (old.body && hasUsersJson(object, old.body) ? jsonOf(object) : undefined);
  const own = leftOutBy(old.json, object, earlier?.fields ?? fieldsOf(object));
  const body = earlier?.body ?? withSettings(object, old.body);
  const isBodyless = body?.kind === 'fields' || (body?.kind === 'sealed' && own.length > 0 && isOrdinary(object));
  const fields = body?.kind === 'fields' ? mergedFields(object, body.fields, own) : own;
  const parts = { label: old.label, body: isBodyless ? undefined : body, json, fields };

  const oldKeys = new Set(keyedFieldsOf(old).map(({ key }) => key));
  const added = fields.filter(({ key }) => !oldKeys.has(key));
  return {
    ...parts,
    backstage: new Set(added.filter(({ mark }) => mark || old.json).map(({ key }) => key)),
    isHiddenBy: { 1: isHiddenByFormat1(object, parts), 2: added.length > 0 || json !== old.json },
    isPartlyPrivate: !json && fakeName(object) === undefined && hasUsersPrivateState(object),
  };
}

/** Its fields, with those that its body consists of. */
export function keyedFieldsOf({ body, fields }: Parts): readonly Field[] {
  return body?.kind === 'fields' ? Object.keys(body.fields).map((key) => liveField(body.fields, key)) : fields;
}

export function fullBodyOf(object: object): Body | undefined {
  return withSettings(object, bodyOf(object));
}

function withSettings(object: object, body: Body | undefined): Body | undefined {
  const names = fakeName(object) === undefined ? platformNamesOf(object) : [];
  if (names.includes('Event') && body?.kind === 'fields') {
    const settings = EVENT_SETTINGS.filter((name) => !isUsersMember(object, name))
      .map((name) => [name, Reflect.get(object, name)])
      .filter(([, value]) => value);
    return { kind: 'fields', fields: { ...Object.fromEntries(settings), ...body.fields } };
  }
  if (body || names.length === 0 || !('resolvedOptions' in object)) return body;
  return { kind: 'fields', fields: { ...(object as Intl.NumberFormat).resolvedOptions() } };
}

/** No format has asked a date, a pattern or an error, whose `toJSON` tends to give its stack. */
function hasUsersJson(object: object, body: Body): boolean {
  if (body.kind === 'sealed' || body.kind === 'text' || isErrorObject(object)) return false;
  return isUsersMember(object, 'toJSON');
}

function isUsersMember(object: object, key: Key): boolean {
  return userChainOf(object).some((link) => Object.hasOwn(link, key));
}

/** Whether one field under a name would have kept format 2 from refusing it. */
function isOrdinary(object: object): boolean {
  return (
    /^(Object|EventTarget)$/.test(tagOf(object)) && platformNamesOf(object).every((name) => name === 'EventTarget')
  );
}

/** Each key once. An error's message and cause are not enumerable, and need no mark for that. */
function mergedFields(object: object, inBody: object, own: readonly Field[]): Field[] {
  const byKey = new Map<Key, Field>(own.map((field) => [field.key, field]));
  for (const key of Object.keys(inBody)) {
    const isHidden = Object.hasOwn(object, key) && !isEnumerable(object, key) && !isErrorObject(object);
    byKey.set(key, { ...(byKey.get(key) ?? liveField(inBody, key)), mark: isHidden ? 'hidden' : undefined });
  }
  return [...byKey.values()];
}

function hasUsersPrivateState(object: object): boolean {
  const classes = userChainOf(object).slice(1).map(classOwning);
  // Without a comma, that sign is a call such as `cache.set(this.id, value)`.
  return classes.some((cls) => cls && privateSignsOf(cls).some((sign) => sign !== '.set(this'));
}

/** The fields that an object's `toJSON` does not stand for. */
function leftOutBy(json: Parts['json'], object: object, fields: readonly Field[]): readonly Field[] {
  if (!json) return fields;
  return isDateOfLibrary(object, json.value) ? [] : fields.filter((field) => !isShownBy(json.value, field));
}

/** Such as one of Day.js, Luxon or Moment, whose fields hold caches and the machine's time zone. */
function isDateOfLibrary(object: object, json: unknown): boolean {
  return typeof json === 'string' && /^\d{4}-\d\d-\d\dT/.test(json) && Object.is(object.valueOf?.(), Date.parse(json));
}

/** Whether `toJSON` has passed this field on as it is, so that printing it would say the same twice. */
function isShownBy(json: unknown, { key, read }: Field): boolean {
  if (key === 'toJSON') return true;
  const shown = isObject(json) && isEnumerable(json, key) ? Reflect.get(json, key) : json;
  const value = read();
  return (
    Object.is(shown, value) || (isBareDate(value) && value.toJSON() === (isBareDate(shown) ? shown.toJSON() : shown))
  );
}

function isBareDate(value: unknown): value is Date {
  return tagOf(value) === 'Date' && fieldsOf(value as Date).length === 0;
}

/** The data on a function. That of a class or a double is no state of a value. */
function partsOfFunction(fn: AnyFunction): FullParts {
  const isPlain = fakeName(fn) === undefined && !isDouble(fn) && !isClass(fn);
  const fields = (isPlain ? fieldsOf(fn) : []).filter(
    ({ mark, isData, read }) => !mark && isData && typeof read() !== 'function',
  );
  return {
    label: '',
    body: { kind: 'text', text: '[Function]' },
    fields,
    backstage: new Set(fields.map(({ key }) => key)),
    isHiddenBy: { 1: fields.length > 0, 2: fields.length > 0 },
    isPartlyPrivate: false,
  };
}

/** Format 1 prints one thing of each object: its message, its `toJSON`, its items or its enumerable fields. */
function isHiddenByFormat1(object: object, { body, json, fields }: Parts): boolean {
  if (isErrorObject(object)) return fields.length > 1;
  if (json) return fields.length > 0 || body !== undefined;
  if (!body) return fields.some(({ key }) => !isEnumerable(object, key));
  return fields.length > 0 || !(/^(URL|ArrayBuffer|DataView)$/.test(tagOf(object)) || plainBodyOf(object));
}
