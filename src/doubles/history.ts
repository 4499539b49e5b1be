import type { Member } from '../reflect/members.js';
import { isSinonDouble, type SinonDouble } from './doubles.js';
import { observeCalls } from './observe-calls.js';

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

export function stampCalls(member: Member): void {
  if (stamping.has(member.real) || !isSinonDouble(member.real)) return;
  stamping.add(member.real);
  observeCalls(member, (args, proceed) => {
    stamps.set(args, ++lastStamp);
    return proceed();
  });
}

export function historyOf(double: SinonDouble): PastCall[] {
  // Without a sandbox's count, each copy of sinon has one.
  const counter: unknown = Reflect.get(double, 'sinonContext') ?? Reflect.get(double, 'getCall');
  return double.args.map((args, index) => ({ args, id: double.callIds[index]!, counter, stamp: stamps.get(args) }));
}
