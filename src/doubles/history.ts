import type { AnyFunction } from '../reflect/values.js';
import { isSinonDouble, type SinonDouble } from './doubles.js';

export interface PastCall {
  readonly args: unknown[];
  readonly id: number;
  /** What gave out the id. */
  readonly counter: unknown;
  readonly stamp: number | undefined;
}

// sinon numbers calls per sandbox, and `createStubInstance` has a count of its own. So calls are numbered here too.
const stamps = new WeakMap<unknown[], number>();
const stamping = new WeakSet<object>();
let lastStamp = 0;

export function stampCalls(double: SinonDouble): void {
  if (stamping.has(double)) return;
  stamping.add(double);
  const invoke: AnyFunction = Reflect.get(double, 'invoke');
  Reflect.set(double, 'invoke', function (this: unknown, fn: unknown, receiver: unknown, args: unknown[]) {
    stamps.set(args, ++lastStamp);
    return invoke.call(this, fn, receiver, args);
  });
}

export function historyOf(double: SinonDouble): PastCall[] {
  // Without a sandbox's count, each copy of sinon has one.
  const counter: unknown = Reflect.get(double, 'sinonContext') ?? Reflect.get(double, 'getCall');
  return double.args.map((args, index) => ({ args, id: double.callIds[index]!, counter, stamp: stamps.get(args) }));
}

/** The first call, from the one at `from`, that a stub with `withArgs` and no default had no answer for. */
export function unmatchedCall(double: unknown, from: number): { args: unknown[]; expected: unknown[][] } | undefined {
  if (!isSinonDouble(double) || !double.behaviors || double.defaultBehavior || !double.fakes?.length) return undefined;
  const { fakes, behaviors } = double;
  const isMatched = (id: number): boolean => fakes.some(({ callIds }) => callIds.includes(id));
  const args = double.args[double.callIds.findIndex((id, at) => at >= from && !behaviors[at] && !isMatched(id))];
  return args && { args, expected: fakes.map(({ matchingArguments = [] }) => [...matchingArguments]) };
}
