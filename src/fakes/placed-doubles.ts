import { isDouble } from '../doubles/doubles.js';
import { memberBehind } from '../guards/guard.js';
import { SharedGuards } from '../guards/shared-guards.js';
import { accessCode } from '../messages/stub-line.js';
import { currentRun } from '../mocha/current-run.js';
import { classOwning, nameOf } from '../reflect/classes.js';
import { functionIn, type Member, ROLES } from '../reflect/members.js';
import { userChainOf } from '../reflect/platform.js';
import { type AnyFunction, isObject } from '../reflect/values.js';
import { factsOf, fakeName } from './known-fakes.js';

/** How many objects deep a target's fields are searched for fakes, as in `this.deps.ledger`. */
const FIELD_DEPTH = 2;

/** An object that may hold stubs, and what to call it. The target itself has no name. */
export type Places = Map<object, string>;

export interface PlacedDouble extends Member {
  /** Its name in messages, such as `round`, `Orders.tax` or `ledger.post`. */
  readonly label: string;
}

/** The subject, its class and its fakes. The subject is a target, a class or a struct. */
export function placesAround(subject: object): Places {
  const places = placesOfClass(subject);
  addFakes(places, subject);
  return places;
}

/** The subject, its prototypes and their classes. */
export function placesOfClass(subject: object): Places {
  const places: Places = new Map();
  const chain = userChainOf(subject);
  const cls = typeof subject === 'function' ? subject : chain.map(classOwning).find(Boolean);
  for (const link of chain) places.set(link, '');
  if (cls) for (const link of userChainOf(cls)) places.set(link, nameOf(link));
  return places;
}

/** Adds the fakes that the running test has made or used, and those that the subject holds. */
export function addFakes(places: Places, subject: object): void {
  const add = (fake: object): void => {
    if (!places.has(fake)) places.set(fake, fakeName(fake) ?? '');
  };
  for (const { fakes } of currentRun().scopes) fakes.forEach(add);
  forEachFakeIn(subject, FIELD_DEPTH, add);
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

/** @param isKnown For the functions to pass over. */
export function doublesIn(places: Places, isKnown?: (fn: AnyFunction) => boolean): PlacedDouble[] {
  const placed: PlacedDouble[] = [];
  places.forEach((name, holder) => {
    // A look through a fake's proxy takes several times as long.
    const object = factsOf(holder)?.state ?? holder;
    for (const key of SharedGuards.find(holder)?.keysOfMocks() ?? Reflect.ownKeys(object)) {
      const slot = Object.getOwnPropertyDescriptor(object, key);
      for (const role of ROLES) {
        const real = functionIn(slot, role);
        if (!real || isKnown?.(real) || memberBehind(real) || !isDouble(real)) continue;
        placed.push({ real, holder, key, role, label: name ? name + accessCode(key) : String(key) });
      }
    }
  });
  return placed;
}

function forEachFakeIn(object: object, depth: number, action: (fake: object) => void): void {
  for (const value of Array.isArray(object) ? object.filter(isObject) : fieldsOf(object).keys()) {
    const facts = factsOf(value);
    if (facts) action(value);
    else if (depth > 1) forEachFakeIn(value, depth - 1, action);
    facts?.nested?.forEach(action);
  }
}
