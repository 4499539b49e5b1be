import type { Authors, HomedFrame } from '../callers/authors.js';
import { isAssertionLibrary, isMochaFrame, isPlatformFrame } from '../callers/tools.js';
import { wrappedBy } from '../doubles/doubles.js';
import { memberBehind } from '../guards/guard.js';
import { bareCodeOf } from '../reflect/bare-code.js';
import { type Key, ownMemberKeys } from '../reflect/members.js';

// A test may catch a loose call's error and never look at it. Nothing can be observed of that, so this is the one
// verdict that rests on source text. It ends in a warning, and any doubt in a failure.

const MAY_SWALLOW = /\b(catch|finally|then|Promise)\b/;
/** A call by a bare name that is given more than literals. A helper can swallow only what it is given. */
const FREE_CALL =
  /(?<![\w$.#]|function\*? )([A-Za-z_$][\w$]*)\s*\((?![^()]*\)\s*(\{|=>)|[\s\d',]*\))|\(0, ?[\w$]+\.[\w$]+\)\(/g;
/** TypeScript compiles an async function's `try` to the second form for ES5. */
const CATCHES = /\bcatch\b|\.trys\.push\(/;
const KEYWORDS = /^(if|for|while|switch|return|await|yield|async|typeof|void|super|function|throw|__name)$/;

/** Whether the test catches errors, and nothing on the way to it could have caught this one. */
export function seemsCaughtByTest(stack: readonly HomedFrame[], authors: Authors, sources: readonly string[]): boolean {
  const frames = stack.filter((frame) => frame.home !== 'library' && !isPlatformFrame(frame) && !isMochaFrame(frame));
  const testAt = frames.findIndex(({ home }) => home === 'test');
  const outer = frames.slice(testAt);
  const isTestSide = (frame: HomedFrame): boolean =>
    frame.home !== 'elsewhere' || authors.isHelper(frame) || isAssertionLibrary(frame);
  if (testAt < 0 || !outer.every(isTestSide)) return false;
  if (testAt === 0) return true;

  const hasHelper = authors.isHelper(frames[testAt - 1]!);
  const catches =
    hasHelper ||
    outer.some((frame) => authors.isHelper(frame)) ||
    authors.tests.some((test) => CATCHES.test(bareCodeOf(test)));
  return catches && cannotSwallow(frames.slice(0, hasHelper ? testAt - 1 : testAt), sources);
}

function cannotSwallow(frames: readonly HomedFrame[], sources: readonly string[]): boolean {
  if (frames.length === 0) return true;
  if (sources.length === 0 || sources.some((source) => MAY_SWALLOW.test(source))) return false;
  return frames.length === 1 || (frames.every(({ file }) => file === frames[0]!.file) && !sources.some(callsHelper));
}

function callsHelper(source: string): boolean {
  return [...source.matchAll(FREE_CALL)].some(([, name = '']) => !KEYWORDS.test(name) && !(name in globalThis));
}

/** The code that may have made a call to `key`: what has run, and those parts of the classes that run unwatched. */
export function codeAround(key: Key, entered: readonly object[], classes: readonly object[]): string[] {
  const watched = entered.filter((fn) => !classes.includes(fn)).map(bareCodeOf);
  const all = [...watched, ...classes.map(withoutMethods)];
  const callers = all.filter((source) => source.includes(`.${String(key)}`));
  return callers.length > 0 ? [...watched, ...callers] : all;
}

/** What is left is the constructor, the fields and the `#private` methods. */
function withoutMethods(cls: object): string {
  const methods = [cls, Reflect.get(cls, 'prototype') ?? {}].flatMap((holder: object) =>
    ownMemberKeys(holder).flatMap((key) => {
      const standing: unknown = Object.getOwnPropertyDescriptor(holder, key)?.value;
      return memberBehind(wrappedBy(standing) ?? standing)?.real ?? [];
    }),
  );
  return methods.reduce((source, method) => source.replace(bareCodeOf(method), ''), bareCodeOf(cls));
}
