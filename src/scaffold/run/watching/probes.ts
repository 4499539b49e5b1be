import { types } from 'node:util';
import { type AnyFunction, isObject } from '../../../reflect/values.js';
import type { Turn } from '../branches.js';
import { takesStubs, thingOf } from '../recording.js';
import { framesNow, iterate, observeCall } from './calls.js';
import type { Frame } from './frame.js';
import { resumed, whenSettled } from './promises.js';

/** The platform calls the functions that these are given, and keeps none of them. */
const HIGHER_ORDER = /^(map|flatMap|forEach|filter|find\w*|some|every|reduce\w*|sort|toSorted|then|catch|finally)$/;
const BOTH_HANDLERS = 0b11;
const BLANK = {};

/** What rewritten code calls at its reads, calls and branches. While nothing is recorded, each gives back its value. */
export const probes = {
  /** `root.a.b`, with a mask of literal callbacks where that is then called. */
  via(root: unknown, links: number, literals?: number): unknown {
    const frames = framesNow();
    if (frames.length === 0 || !isObject(root) || !stepAll(frames)) return root;
    return new Proxy(BLANK, {
      get(_, key) {
        const value: unknown = Reflect.get(root, key);
        if (links === 1 && literals !== undefined) return methodOf(root, key, value, literals);
        for (const frame of frames) {
          if (frame.isOpen && (links > 1 || typeof value !== 'function')) frame.noteRead(root, key, value);
        }
        return links === 1 ? value : probes.via(value, links - 1, literals);
      },
    });
  },

  /** `callee(…)` */
  callee(callee: unknown, literals: number): unknown {
    return typeof callee === 'function' && isInput(callee) ? observed(undefined, undefined, callee, literals) : callee;
  },

  /** `super.name(…)` and `this.#name(…)` */
  own(callee: unknown, literals: number, receiver: unknown, name: string | undefined): unknown {
    return typeof callee === 'function' ? observed(receiver, name, callee, literals) : callee;
  },

  /** `await value`. The language calls `then` itself, where no probe can be. */
  awaited(value: unknown): unknown {
    for (const frame of framesNow()) {
      const thing = frame.isOpen ? frame.inputFor(value) : undefined;
      if (thing?.kind === 'promise' && thing.parts.size === 0) {
        whenSettled(value as Promise<unknown>, (isError, item) => isError || frame.noteItem(thing, item));
      } else if (thing && takesStubs(thing) && !types.isProxy(value) && 'then' in (value as object)) {
        return typeof Reflect.get(value as object, 'then') === 'function' ? probes.via(value, 1, BOTH_HANDLERS) : value;
      }
    }
    return value;
  },

  /** `for (… of value)`, where an input is iterable by a method of its own. Its test gives a generator for it. */
  iterated(value: unknown, isAwaited: boolean): unknown {
    const takers = framesNow().filter(
      (frame) => frame.isOpen && frame.inputFor(value)?.kind === 'object' && frame.start.receiver !== value,
    );
    if (takers.length === 0) return value;
    const isAsync = isAwaited && Symbol.asyncIterator in (value as object);
    const key = isAsync ? Symbol.asyncIterator : Symbol.iterator;
    if (!(key in (value as object))) return value;
    for (const frame of takers) {
      Object.assign(frame.inputFor(value)!, thingOf(isAsync ? 'async iterator' : 'iterator'), { cut: undefined });
    }
    return { [key]: () => iterate(value as object, key, takers) };
  },

  /** What an `await` gave. */
  resumed,

  reached: (file: number, place: number, value?: unknown): unknown => branch(file, place, 'reached', value),
  tested: (file: number, place: number, value: unknown): unknown =>
    branch(file, place, value ? 'held' : 'failed', value),
  defaulted: (file: number, place: number, value: unknown): unknown =>
    branch(file, place, value === undefined || value === null ? 'failed' : 'held', value),
};

function branch(file: number, place: number, turn: Turn, value: unknown): unknown {
  for (const frame of framesNow()) frame.noteBranch(file, place, turn);
  return value;
}

function stepAll(frames: readonly Frame[]): boolean {
  let isAnyOpen = false;
  for (const frame of frames) isAnyOpen = frame.step() || isAnyOpen;
  return isAnyOpen;
}

function isInput(value: unknown): boolean {
  return framesNow().some((frame) => frame.isOpen && frame.inputFor(value));
}

function observed(receiver: unknown, key: PropertyKey | undefined, callee: Function, literals: number): AnyFunction {
  return (...args) => observeCall(receiver, key, callee as AnyFunction, args, literals);
}

/** What stands for `holder[key]` in a call. */
function methodOf(holder: object, key: PropertyKey, method: unknown, literals: number): unknown {
  if (typeof method !== 'function') return method;
  if (
    typeof holder === 'function' &&
    /^(call|apply|bind)$/.test(String(key)) &&
    method === Reflect.get(Function.prototype, key)
  ) {
    return (...args: unknown[]) => Reflect.apply(method, observedIfInput(holder), args);
  }
  if ((Array.isArray(holder) || types.isPromise(holder)) && HIGHER_ORDER.test(String(key))) {
    return (...args: unknown[]) => {
      const first = observedIfInput(args[0]);
      const handler = key === 'then' && typeof first === 'function' ? (value: unknown) => first(resumed(value)) : first;
      return Reflect.apply(method, holder, args.length > 0 ? [handler, ...args.slice(1)] : []);
    };
  }
  return observed(holder, key, method, literals);
}

/** For a function that the platform is about to call, with whatever receiver. */
function observedIfInput(value: unknown): unknown {
  if (typeof value !== 'function' || !isInput(value)) return value;
  return new Proxy(value as AnyFunction, {
    apply: (real, receiver, args) => observeCall(receiver, undefined, real, args, 0),
  });
}
