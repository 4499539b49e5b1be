import { callerOf, isCalledFrom } from '../callers/stack.js';
import { isMockingLibrary } from '../callers/tools.js';
import { bareCodeOf } from '../reflect/bare-code.js';
import type { Call } from '../reflect/members.js';
import type { AnyFunction } from '../reflect/values.js';

/** The part of a sinon spy, stub or fake that is read here. */
export interface SinonDouble extends AnyFunction {
  readonly id?: string;
  readonly callCount: number;
  readonly args: readonly unknown[][];
  readonly callIds: readonly number[];
  readonly rootObj?: unknown;
  readonly propName?: unknown;
  /** It is set while a call is in progress. */
  readonly invoking?: boolean;
  /** Each `withArgs` has one. */
  readonly fakes?: readonly SinonDouble[];
  matchingFakes(args: readonly unknown[]): SinonDouble[];
  readonly matchingArguments?: readonly unknown[];
  readonly defaultBehavior?: Behaviour | null;
  /** Each `onCall` has one. */
  readonly behaviors?: readonly (Behaviour | undefined)[];
}

export interface Behaviour {
  /** Whether it has been told what to do. */
  isPresent(): boolean;
  readonly fakeFn?: object;
  readonly returnValueDefined?: boolean;
}

/** What any kind of double may have. Shapes, not classes: `import` and `require` give two copies of sinon. */
interface Traits {
  readonly isSinonProxy?: unknown;
  readonly [OWN_STUB]?: unknown;
  readonly mock?: { readonly calls?: unknown };
  readonly wrappedMethod?: unknown;
  readonly restore?: { readonly sinon?: unknown };
}

const OWN_STUB = Symbol('stub');

/** A minimal stub, for where the library itself stubs a member and sinon may be absent. */
export function createStub(implementation: AnyFunction): AnyFunction {
  const calls: unknown[][] = [];
  function stub(this: unknown, ...args: unknown[]): unknown {
    calls.push(args);
    return implementation.apply(this, args);
  }
  return Object.defineProperty(stub, OWN_STUB, { value: calls });
}

export function isSinonDouble(value: unknown): value is SinonDouble {
  return traitsOf(value).isSinonProxy === true;
}

/** Whether this is a double of sinon, of `node:test`, of a library shaped like those, or of `createStub`. */
export function isDouble(value: unknown): value is AnyFunction {
  return callCountOf(value) !== undefined || traitsOf(value).restore?.sinon === true;
}

/** `undefined` where the value keeps no count. */
export function callCountOf(value: unknown): number | undefined {
  if (isSinonDouble(value)) return value.callCount;
  const calls = traitsOf(value).mock?.calls ?? traitsOf(value)[OWN_STUB];
  return Array.isArray(calls) ? calls.length : undefined;
}

/** The function that sinon replaced with this double. */
export function wrappedBy(double: unknown): unknown {
  return traitsOf(double).wrappedMethod;
}

/** Where `sinon.stub(holder, key)` has put this double. A spy does not tell. */
export function placeOfStub(double: unknown): { holder: unknown; key: unknown } | undefined {
  return isSinonDouble(double) ? { holder: double.rootObj, key: double.propName } : undefined;
}

/** Whether a call to this mock might come back, at any later time, to the function that it replaced. */
export function mayCallItsOriginal(mock: AnyFunction): boolean {
  return isSinonDouble(mock) ? userCodeOf(mock).length > 0 : !traitsOf(mock)[OWN_STUB];
}

/** The functions given to `callsFake`. */
function userCodeOf({ defaultBehavior, behaviors = [], fakes = [] }: SinonDouble): object[] {
  return [
    ...[defaultBehavior, ...behaviors].flatMap((behaviour) => behaviour?.fakeFn ?? []),
    ...fakes.flatMap(userCodeOf),
  ];
}

function traitsOf(value: unknown): Traits {
  return typeof value === 'function' ? (value as Traits) : {};
}

/** Whether `sinon.createStubInstance` has made this object. */
export function isStubInstance(object: object): boolean {
  return Object.getOwnPropertySymbols(object).some((key) => key.description === 'SinonType');
}

export function isSpy(double: unknown): boolean {
  return isSinonDouble(double) && double.id?.startsWith('spy#') === true;
}

/** Whether this double is calling the function that it replaced, and not a callback that happens to call it. */
export function isCallingThrough(mock: AnyFunction | undefined, call: Call, isByTest: () => boolean): boolean {
  if (isSinonDouble(mock)) {
    if (!mock.invoking) return false;
    const given = mock.args.at(-1) ?? [];
    const isSameCall = given.length === call.args.length && given.every((arg, at) => Object.is(arg, call.args[at]));
    return isSpy(mock) || isSameCall || isByTest() || isCalledFrom(call.entryPoint, userCodeOf(mock));
  }
  // `sinon.mock` and node:test show no sign of a call in progress, except on the stack.
  return isDouble(mock) && isMockingLibrary(callerOf(call.entryPoint));
}

/** Makes a later `sinon.restore()` pass this double over. */
export function disarmRestore(double: object): void {
  Reflect.set(double, 'restore', () => {});
}

/** Whether a mock that has just returned `undefined` was told to, and did not merely lack a behaviour. */
export function wasGivenResult(mock: AnyFunction, args: readonly unknown[]): boolean {
  if (!isSinonDouble(mock)) {
    return traitsOf(mock)[OWN_STUB] !== undefined || (!isDouble(mock) && returnsSomething(mock));
  }
  const behaviours = [mock, ...mock.matchingFakes(args)].flatMap((stub) => [
    stub.defaultBehavior,
    stub.behaviors?.[stub.callCount - 1],
  ]);
  return behaviours.some((each) => each?.returnValueDefined || (each?.fakeFn && returnsSomething(each.fakeFn)));
}

function returnsSomething(fn: object): boolean {
  return /\breturn\b|^[^{]*=>\s*[^\s{]/.test(bareCodeOf(fn));
}
