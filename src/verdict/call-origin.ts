import { wrappedBy } from '../doubles/doubles.js';
import { memberBehind } from '../guards/guard.js';
import { type Key, ownMemberKeys } from '../reflect/members.js';
import { framesOf, type Trace } from '../reflect/trace.js';
import { sourceOf } from '../reflect/values.js';

/**
 * A call made while no watched method is on the stack. It is either the test's own, or comes from something that
 * the code under test left behind: the rest of an async method, a timer, a listener, a returned function.
 */
export interface LooseCall {
  readonly key: Key;
  readonly trace: Trace;
  /** Whether the synchronous part of the test was running. */
  readonly duringTest: boolean;
  /** Whether any code under test had run before. */
  readonly afterCode: boolean;
}

/** The text of what may have made the call. */
export interface Sources {
  readonly test: string;
  readonly code: readonly string[];
}

/** A test or a hook runs with a context as `this`, also when it resumes after an `await`. */
const TEST_FRAME = /^\s*at Context\./;
const THROW_ASSERTION_FRAME = /\b(assertThrows|getActual|waitForActual)\b/;
/** Runs code that the test did not call itself: a listener, a fake timer, a stub's callback, a constructor. */
const RELAY_FRAME = /^\s*at (new |(\S+\.)?(emit|dispatchEvent|callTimer|yield\w*|callArg\w*) )/;

const unwatchedSources = new WeakMap<object, string>();

/** Whether an error thrown by this call goes to the test. In doubt it does not, so that the test fails. */
export function isMadeByTest(call: LooseCall, sources: Sources): boolean {
  const { frames, underTest, asserted } = readStack(call);
  if (!underTest) return !call.afterCode;
  const name = escapeForPattern(call.key);
  const use = new RegExp(`[.[]${name}(?![\\w$])`);
  if (new RegExp(`${name} not mocked|NotMockedError`).test(sources.test)) return true;
  if (!asserted && frames.some((frame) => RELAY_FRAME.test(frame))) return false;
  const callers = sources.code.filter((source) => use.test(source));
  if (callers.length === 0 || use.test(sources.test)) return true;
  return !callers.some((source) => /\bcatch\b/.test(source)) && (!call.afterCode || mayCatch(sources.test, frames));
}

/** Whether the test looks for errors, itself or through a helper of its own that is on the stack. */
function mayCatch(test: string, frames: readonly string[]): boolean {
  if (/catch|throw|reject/i.test(test.replace(/not\.(to\.)?throw|doesNotThrow/g, ''))) return true;
  const helper = /(\w+) \(/.exec(frames.at(-1) ?? '')?.[1];
  return helper !== undefined && test.includes(helper);
}

/** Whether a loose call to `toString` or its kin comes from the code under test. In doubt it is printing. */
export function isPrintedByCode(call: LooseCall, entered: readonly string[]): boolean {
  const use = new RegExp(`\\.${escapeForPattern(call.key)}\\b|(?<!return )\\bthis\\b(?!\\s*\\??[.[])`);
  return entered.some((source) => use.test(source)) && !readStack(call).underTest;
}

/** The source of a class less its methods: the constructor and `#private` methods, which run unwatched. */
export function unwatchedSourceOf(cls: object): string {
  if (!unwatchedSources.has(cls)) unwatchedSources.set(cls, withoutMethods(cls));
  return unwatchedSources.get(cls)!;
}

function withoutMethods(cls: object): string {
  const methods = [cls, Reflect.get(cls, 'prototype') ?? {}].flatMap((holder: object) =>
    ownMemberKeys(holder).flatMap((key) => {
      const standing: unknown = Object.getOwnPropertyDescriptor(holder, key)?.value;
      return memberBehind(wrappedBy(standing) ?? standing)?.real ?? [];
    }),
  );
  return methods.reduce((source, method) => source.replace(sourceOf(method), ''), sourceOf(cls));
}

function readStack({ trace, duringTest }: LooseCall): { frames: string[]; underTest: boolean; asserted: boolean } {
  const all = framesOf(trace).filter((frame) => !/^\s*at async /.test(frame));
  const testAt = all.findIndex((frame) => TEST_FRAME.test(frame));
  const frames = testAt < 0 ? all : all.slice(0, testAt);
  const asserted = frames.some((frame) => THROW_ASSERTION_FRAME.test(frame));
  return { frames, underTest: duringTest || asserted || testAt >= 0, asserted };
}

function escapeForPattern(key: Key): string {
  return (typeof key === 'symbol' ? (key.description ?? '') : key).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
