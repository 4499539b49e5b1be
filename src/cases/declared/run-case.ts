import { NotMockedError } from '../../guards/not-mocked-error.js';
import { findDescriptor } from '../../reflect/members.js';
import { type AnyFunction, isThenable } from '../../reflect/values.js';
import type { Host } from '../test-body.js';
import { placeStubs } from './case-stubs.js';
import { checkOutcome, type Happened } from './check-outcome.js';
import type { DeclaredCase } from './declared-case.js';

/** Calls the method under test as the case says, and throws unless the outcome is the declared one. */
export async function runCase(declared: DeclaredCase, host: Host): Promise<void> {
  const target = host.getTarget?.();
  const instanceSide = target && host.key === 'constructor' ? Object.getPrototypeOf(target) : target;
  placeStubs(declared.stubs, instanceSide ? [instanceSide, host.subject] : [host.subject]);

  const call = callFor(host, target ?? host.subject, declared.args);
  let happened: Happened;
  try {
    happened = { outcome: 'returns', value: call() };
  } catch (error) {
    happened = { outcome: 'throws', value: error };
  }
  // A thenable may be the very value that the case expects.
  const isExpected = declared.outcome === 'returns' && declared.expected === happened.value;
  if (happened.outcome === 'returns' && !isExpected && isThenable(happened.value)) {
    happened = await Promise.resolve(happened.value).then(
      (value): Happened => ({ outcome: 'resolves', value }),
      (value: unknown): Happened => ({ outcome: 'rejects', value }),
    );
  }
  if (happened.value instanceof NotMockedError) throw happened.value;
  await checkOutcome(declared, happened, String(host.key));
}

/** An accessor is read, or set where the case has an argument. */
function callFor({ subject, key }: Host, receiver: object, args: unknown[]): () => unknown {
  if (key === 'constructor') return () => Reflect.construct(subject as AnyFunction, args);
  const { value, get, set } = findDescriptor(receiver, key)!;
  const member: AnyFunction | undefined = value ?? (args.length > 0 ? set : get);
  if (member) return () => Reflect.apply(member, receiver, args);
  throw new Error(
    `${String(key)} has no ${args.length > 0 ? 'setter, so its cases take no args' : 'getter, so its cases need an argument'}.`,
  );
}
