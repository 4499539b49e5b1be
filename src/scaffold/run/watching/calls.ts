import { AsyncLocalStorage } from 'node:async_hooks';
import { types } from 'node:util';
import type { AnyFunction } from '../../../reflect/values.js';
import { FAILURE } from '../recording.js';
import type { CallNote, Frame } from './frame.js';
import { type LiveOutcome, settle, tapGenerator } from './settle.js';

/** Recursion would otherwise make each call dearer than the last. */
const MOST_FRAMES = 8;
const NONE: readonly Frame[] = [];

/** The frames in whose tests the code that is running would be real. It follows `await`, so calls stay apart. */
export const context = new AsyncLocalStorage<readonly Frame[]>();

export function framesNow(): readonly Frame[] {
  return context.getStore() ?? NONE;
}

/** The frames that a new one joins, or nothing where there is no room. */
export function framesWithRoom(): readonly Frame[] | undefined {
  const frames = framesNow();
  if (frames.length < MOST_FRAMES) return frames;
  const oldest = frames.find((frame) => frame.hasReturned);
  return oldest && frames.filter((frame) => frame !== oldest);
}

/**
 * Makes a call of the program's. Each frame that would stub it takes a note, and does not see inside.
 *
 * @param literals A bit for each argument that is a function written in place. Only those can be wrapped unnoticed.
 */
export function observeCall(
  receiver: unknown,
  key: PropertyKey | undefined,
  callee: AnyFunction,
  args: unknown[],
  literals: number,
  run = (given: unknown[]): unknown => Reflect.apply(callee, receiver, given),
): unknown {
  const frames = framesNow();
  const notes = new Map<Frame, CallNote>();
  for (const frame of frames) {
    const note = frame.isOpen ? frame.noteCall(receiver, key, callee, args) : undefined;
    if (note) notes.set(frame, note);
  }
  if (notes.size === 0) return run(args);

  const inside = frames.filter((frame) => !notes.has(frame));
  const given = args.map((arg, index) =>
    literals & (1 << index) && typeof arg === 'function' ? asCallback(arg as AnyFunction, index, notes) : arg,
  );
  return settle(
    () => context.run(inside, run, given),
    (outcome) => {
      const open = [...notes].filter(([frame]) => frame.isOpen);
      for (const [, note] of open) note.end(outcome);
      if (types.isGeneratorObject(outcome.value)) followItems(outcome.value, outcome.value, inside, [...notes.keys()]);
    },
  );
}

/** Runs a watched member under its frame, to the end of its promise or its generator. */
export function recordCall(frame: Frame, outer: readonly Frame[], run: () => unknown): unknown {
  const frames = [...outer, frame];
  const follow = (generator: object): void => {
    const isAsync = Symbol.asyncIterator in generator;
    let turns = 0;
    const afterStep = ({ isError, value }: LiveOutcome): void => {
      frame.turns = isError || (value as IteratorResult<unknown>).done ? undefined : ++turns;
      frame.end({ isAsync: isError && isAsync, isError, value: isError ? value : generator });
    };
    tapGenerator(generator, (step) => settle(() => context.run(frames, step), afterStep));
  };
  return settle(
    () => context.run(frames, run),
    (outcome) =>
      types.isGeneratorObject(outcome.value) && !outcome.isAsync ? follow(outcome.value) : frame.end(outcome),
  );
}

/** The code of a callback is the method's own again, whoever calls it. */
function asCallback(callback: AnyFunction, index: number, notes: ReadonlyMap<Frame, CallNote>): AnyFunction {
  return new Proxy(callback, {
    apply(real, receiver, args) {
      const takers = [...notes].flatMap(([frame, note]) => {
        const take = frame.isOpen ? note.calledBack(index, args) : undefined;
        return take ? [{ frame, take }] : [];
      });
      if (takers.length === 0) return Reflect.apply(real, receiver, args);
      const frames = [...new Set([...framesNow(), ...takers.map(({ frame }) => frame)])];
      return settle(
        () => context.run(frames, () => Reflect.apply(real, receiver, args)),
        (outcome) => takers.forEach(({ take }) => take(outcome)),
      );
    },
  });
}

/** Starts to iterate an input, whose items these frames note. */
export function iterate(iterable: object, key: symbol, takers: readonly Frame[]): object {
  const inside = framesNow().filter((frame) => !takers.includes(frame));
  const real: Iterator<unknown> = context.run(inside, () => Reflect.apply(Reflect.get(iterable, key), iterable, []));
  const iterator = { next: real.next.bind(real), return: real.return?.bind(real) };
  followItems(iterator, iterable, inside, takers);
  return iterator;
}

function followItems(iterator: object, input: object, inside: readonly Frame[], takers: readonly Frame[]): void {
  const afterStep = ({ isError, value }: LiveOutcome): void => {
    for (const frame of takers) {
      const thing = frame.isOpen ? frame.inputFor(input) : undefined;
      if (thing && isError) frame.noteItem(thing, value, FAILURE);
      else if (thing && !(value as IteratorResult<unknown>).done) {
        frame.noteItem(thing, (value as IteratorResult<unknown>).value);
      }
    }
  };
  tapGenerator(iterator, (step) => settle(() => context.run(inside, step), afterStep));
}
