import { isDouble } from '../doubles/doubles.js';
import { memberBehind } from '../guards/guard.js';
import { SharedGuards } from '../guards/shared-guards.js';
import { accessCode } from '../messages/stub-line.js';
import { currentRun } from '../mocha/current-run.js';
import { classOwning, nameOf } from '../reflect/classes.js';
import { functionIn, type Member, ROLES } from '../reflect/members.js';
import { userChainOf } from '../reflect/platform.js';
import { isObject } from '../reflect/values.js';
import { factsOf, fakeName } from './known-fakes.js';

/** How many objects deep a target's fields are searched for fakes, as in `this.deps.ledger`. */
const FIELD_DEPTH = 2;

/** An object that may hold stubs, and what to call it. The target itself has no name. */
export type Places = Map<object, string>;

export interface PlacedDouble extends Member {
  /** Such as `round`, `Orders.tax` or `ledger.post`. */
  readonly label: string;
}

/** The subject, its class and its fakes. The subject is a target, a class or a struct. */
export function placesAround(subject: object, { prototypes }: { prototypes: boolean }): Places {
  const places: Places = new Map();
  const chain = userChainOf(subject);
  const isClassSubject = typeof subject === 'function';
  const cls = isClassSubject ? subject : chain.map(classOwning).find(Boolean);
  if (!isClassSubject) for (const link of prototypes ? chain : [subject]) places.set(link, '');
  if (cls) for (const link of userChainOf(cls)) places.set(link, nameOf(link));
  const used = currentRun().scopes.flatMap((scope) => [...scope.fakes]);
  for (const fake of [...used, ...fakesHeldBy(subject, FIELD_DEPTH)]) {
    if (!places.has(fake)) places.set(fake, fakeName(fake) ?? '');
  }
  return places;
}

/** The objects in the subject's own fields, each under the name of its field. */
export function fieldsOf(subject: object): Places {
  const places: Places = new Map();
  if (Array.isArray(subject) || ArrayBuffer.isView(subject)) return places;
  for (const key of Object.keys(subject)) {
    const value: unknown = Object.getOwnPropertyDescriptor(subject, key)?.value;
    if (isObject(value) && !isDouble(value) && !ArrayBuffer.isView(value)) places.set(value, key);
  }
  return places;
}

export function doublesIn(places: Places): PlacedDouble[] {
  const placed: PlacedDouble[] = [];
  for (const [holder, name] of places) {
    for (const key of SharedGuards.find(holder)?.keysOfMocks() ?? Reflect.ownKeys(holder)) {
      const slot = Object.getOwnPropertyDescriptor(holder, key);
      for (const role of ROLES) {
        const real = functionIn(slot, role);
        if (!real || memberBehind(real) || !isDouble(real)) continue;
        placed.push({ real, holder, key, role, label: name ? name + accessCode(key) : String(key) });
      }
    }
  }
  return placed;
}

function fakesHeldBy(object: object, depth: number): object[] {
  if (depth === 0) return [];
  const held = Array.isArray(object) ? object.filter(isObject) : [...fieldsOf(object).keys()];
  return held.flatMap((value) =>
    fakeName(value) === undefined ? fakesHeldBy(value, depth - 1) : [value, ...(factsOf(value)?.nested ?? [])],
  );
}
