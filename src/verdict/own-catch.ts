import { wrappedBy } from '../doubles/doubles.js';
import { memberBehind } from '../guards/guard.js';
import { isMochaFrame } from '../mocha/frames.js';
import { bareCodeOf } from '../reflect/bare-code.js';
import { type Frame, isPlatformFrame } from '../reflect/call-sites.js';
import { type Key, ownMemberKeys } from '../reflect/members.js';
import { type Author, Authors } from './authors.js';
import { isAssertionLibrary } from './tool-frames.js';

// A test may catch a loose call's error and never look at it. Nothing can be observed of that, so this is the one
// verdict that rests on source text. It ends in a warning, and any doubt in a failure.

const MAY_SWALLOW = /\b(catch|finally|then|Promise)\b/;
const FREE_CALL = /(?<![\w$.#]|function\*? )([A-Za-z_$][\w$]*)\s*\((?![^()]*\)\s*(\{|=>))|\(0, ?[\w$]+\.[\w$]+\)\(/g;
const KEYWORDS = /^(if|for|while|switch|return|await|yield|async|typeof|void|super|function|throw)$/;

/** Whether the test catches errors, and nothing on the way to it could have caught this one. */
export function seemsCaughtByTest(
  stack: readonly Frame[],
  authorOf: (frame: Frame) => Author,
  authors: Authors,
  code: () => readonly string[],
): boolean {
  const frames = stack.filter((frame) => !isPlatformFrame(frame) && !isMochaFrame(frame));
  const testAt = frames.findIndex((frame) => authorOf(frame) === 'test');
  if (testAt < 0) return false;
  const outer = frames.slice(testAt);
  const isTestSide = (frame: Frame): boolean =>
    authorOf(frame) === 'test' || authors.isHelper(frame) || isAssertionLibrary(frame);
  if (!outer.every(isTestSide)) return false;
  if (testAt === 0) return true;

  const hasHelper = authors.isHelper(frames[testAt - 1]!);
  const between = frames.slice(0, hasHelper ? testAt - 1 : testAt);
  const catches =
    hasHelper ||
    outer.some((frame) => authors.isHelper(frame)) ||
    authors.tests.some((test) => /\bcatch\b/.test(bareCodeOf(test)));
  return catches && cannotSwallow(between, code);
}

function cannotSwallow(frames: readonly Frame[], code: () => readonly string[]): boolean {
  if (frames.length === 0) return true;
  const sources = code();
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
