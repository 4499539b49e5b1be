import { functionIn, type Member } from '../reflect/members.js';
import { sideTable } from '../reflect/side-table.js';
import type { AnyFunction } from '../reflect/values.js';
import { isSinonDouble } from './doubles.js';

/** Stands between a double and its caller. It must call `proceed` once, and return its result. */
export type Observer = (args: unknown[], proceed: () => unknown) => unknown;

const observers = sideTable<Observer[]>();
/** The mock behind each proxy. */
const observed = sideTable<AnyFunction>();

/**
 * Shows `observer` each call to a double or a plain mock, until the returned function is called. A sinon double
 * stays as it is. Any other is replaced by a proxy of itself, as nothing else tells of its calls.
 */
export function observeCalls(member: Member, observer: Observer): () => void {
  const { holder, key, role, real: mock } = member;
  const all = observers.get(mock) ?? intercept(member);
  all.push(observer);
  return () => {
    all.splice(all.indexOf(observer), 1);
    if (all.length > 0 || isSinonDouble(mock)) return;
    const standing = functionIn(Object.getOwnPropertyDescriptor(holder, key), role);
    if (unobserved(standing) !== standing) Reflect.defineProperty(holder, key, { [role]: unobserved(standing) });
  };
}

/** Leads the mock's calls through the returned list. */
function intercept({ holder, key, role, real: mock }: Member): Observer[] {
  const all: Observer[] = [];
  // Bound functions add no frames, and sinon captures the stack at each call.
  const through = (args: unknown[], call: () => unknown): (() => unknown) =>
    all.reduceRight((proceed: () => unknown, each) => each.bind(undefined, args, proceed), call);
  if (isSinonDouble(mock)) {
    const invoke: AnyFunction = Reflect.get(mock, 'invoke');
    Reflect.set(mock, 'invoke', function (this: unknown, fn: unknown, receiver: unknown, args: unknown[]) {
      return through(args, invoke.bind(this, fn, receiver, args))();
    });
    observers.set(mock, all);
  } else {
    const proxy = new Proxy(mock, {
      apply: (_, receiver, args) => through(args, () => Reflect.apply(mock, receiver, args))(),
    });
    observers.set(proxy, all);
    observed.set(proxy, mock);
    Reflect.defineProperty(holder, key, { [role]: proxy });
  }
  return all;
}

/** The mock itself, where a proxy stands in for it. */
export function unobserved<Value>(value: Value): Value {
  return (observed.get(value) as Value | undefined) ?? value;
}
