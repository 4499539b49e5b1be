import { classOwning, nameOf } from '../../reflect/classes.js';
import { chainOf } from '../../reflect/members.js';
import { belongsToPlatform } from '../../reflect/platform.js';

// Node keeps its own state under symbols, which differ between its versions. A user's symbol may have the same
// description as one of these, so they are told apart by looking at instances that no user has touched.

type Maker = new (...args: unknown[]) => object;

const plain = (Class: Maker): object[] => [new Class()];
const named = (Class: Maker): object[] => [new Class('sample')];

/** By the name of the platform's class. Some symbols appear only once an instance has been used. */
const SAMPLES: Readonly<Record<string, (Class: Maker) => object[]>> = {
  AbortController: plain,
  AsyncResource: named,
  EventEmitter: plain,
  EventTarget: plain,
  FormData: plain,
  Headers: plain,
  Server: plain,
  Socket: plain,
  Transform: plain,
  URLSearchParams: plain,
  AbortSignal(Class) {
    const Signal = Class as unknown as typeof AbortSignal;
    const source = Signal.timeout(0);
    return [source, Signal.any([source]), Signal.abort()];
  },
  Event(Class) {
    const [event, target] = [new Class('sample') as Event, new EventTarget()];
    target.addEventListener('sample', () => event.stopImmediatePropagation(), { passive: true });
    target.dispatchEvent(event);
    return [event];
  },
};

const symbolsByPrototype = new WeakMap<object, readonly symbol[]>();

/** Whether one of the platform's classes, and not the user, has put this key on the object. */
export function isPlatformSymbol(object: object, key: symbol): boolean {
  return chainOf(Object.getPrototypeOf(object)).some((prototype) => {
    if (!belongsToPlatform(prototype)) return false;
    if (!symbolsByPrototype.has(prototype)) symbolsByPrototype.set(prototype, symbolsOf(classOwning(prototype)!));
    return symbolsByPrototype.get(prototype)!.includes(key);
  });
}

/** Each `AsyncLocalStorage`, ours too, has a symbol of its own by which it marks timers and the like. */
export function isAsyncContext(key: symbol): boolean {
  return key.description === 'kResourceStore' || key.description === 'kAsyncContextFrame';
}

function symbolsOf(cls: object): symbol[] {
  const name = nameOf(cls).replace(/^_/, '');
  const samplesOf = SAMPLES[name] ?? (name.endsWith('Event') ? named : undefined);
  try {
    return samplesOf?.(cls as Maker).flatMap(Object.getOwnPropertySymbols) ?? [];
  } catch {
    // A class that makes no sample has all its symbols printed, which hides nothing.
    return [];
  }
}
