import { isDouble } from '../doubles/doubles.js';
import { fakeName } from '../fakes/known-fakes.js';
import { doublesIn, fieldsOf, type PlacedDouble, type Places, placesAround } from '../fakes/placed-doubles.js';
import { host } from '../host/process.js';
import { printValue } from '../messages/print-value.js';
import { accessCode } from '../messages/stub-line.js';
import { isProxy } from '../reflect/proxies.js';
import { isObject } from '../reflect/values.js';

/** How many objects are searched. A target may reach a whole framework. */
const MOST_OBJECTS = 5000;

/** The stubs that format 1 looks at: on the subject, its class, its fakes and its own fields. */
export function stubsNear(subject: object): PlacedDouble[] {
  return doublesIn(placesNear(subject));
}

/** Those, and the stubs in all that its fields hold, nearest first. */
export function stubsWithin(subject: object): PlacedDouble[] {
  const places = placesNear(subject);
  const queue = [...places].filter(([holder]) => typeof holder !== 'function' || fakeName(holder) !== undefined);
  const loose: PlacedDouble[] = [];
  for (const [holder, name] of queue) {
    for (const [step, value] of childrenOf(holder)) {
      if (!isObject(value) || places.has(value) || places.size > MOST_OBJECTS) continue;
      const label = name ? name + step : step.replace(/^\./, '');
      if (isDouble(value)) loose.push({ holder, key: step, role: 'value', real: value, label });
      else if (!ArrayBuffer.isView(value) && value !== globalThis && value !== host) {
        places.set(value, fakeName(value) ?? label);
        queue.push([value, places.get(value)!]);
      }
    }
  }
  const placed = doublesIn(places).map((each) =>
    Array.isArray(each.holder) ? { ...each, label: each.label.replace(/\["(\d+)"\]$/, '[$1]') } : each,
  );
  return [...placed, ...loose];
}

function placesNear(subject: object): Places {
  const places = placesAround(subject);
  for (const [held, field] of fieldsOf(subject)) if (!places.has(held)) places.set(held, field);
  return places;
}

function childrenOf(holder: object): [step: string, value: unknown][] {
  if (holder instanceof Map || holder instanceof Set) {
    if (isProxy(holder)) return [];
    const entries =
      holder instanceof Map
        ? [...Map.prototype.entries.call(holder)]
        : [...[...Set.prototype.values.call(holder)].entries()];
    return entries.slice(0, MOST_OBJECTS).map(([key, value]) => [`[${printValue(key)}]`, value]);
  }
  const stepOf = (key: string): string => (Array.isArray(holder) ? `[${key}]` : accessCode(key));
  return Object.keys(holder)
    .slice(0, MOST_OBJECTS)
    .map((key) => [stepOf(key), Object.getOwnPropertyDescriptor(holder, key)?.value]);
}
