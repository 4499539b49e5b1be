import { callCountOf, isSinonDouble, type SinonDouble } from '../doubles/doubles.js';
import { doublesIn, fieldsOf, type PlacedDouble, placesAround } from '../fakes/placed-doubles.js';
import { entryListeners } from '../isolation/isolation.js';
import type { AnyFunction } from '../reflect/values.js';
import { printCall } from './result-table.js';

interface LoggedCall {
  readonly label: string;
  readonly args: unknown[];
  readonly id: number;
  /** What gave out the id. */
  readonly counter: unknown;
}

// sinon numbers calls per sandbox, and `createStubInstance` has a count of its own. So the calls are numbered here
// too, from the moment that the test first calls the code under test.
const stamps = new WeakMap<unknown[], number>();
const stamping = new WeakSet<object>();
let lastStamp = 0;

entryListeners.add((subject) => {
  for (const { double } of doublesAround(subject, false)) if (isSinonDouble(double)) stampCalls(double);
});

/** A line per call that the stubs around the subject have received, in order. */
export function callLog(subject: object): string {
  const byDouble = new Map(
    doublesAround(subject, true)
      .reverse()
      .map((placed) => [placed.double, placed]),
  );
  const calls = [...byDouble.values()].flatMap(callsTo);
  const isStamped = calls.every(({ args }) => stamps.has(args));
  const stranger = calls.find(({ counter }) => counter !== calls[0]!.counter);
  if (stranger && !isStamped) {
    throw new Error(
      `The calls to ${calls[0]!.label} and ${stranger.label} cannot be put in order, as different sinon sandboxes counted them.\n` +
        '  Make all the stubs of this test with one sandbox.',
    );
  }
  const position = ({ args, id }: LoggedCall): number => (isStamped ? stamps.get(args)! : id);
  const lines = calls.sort((a, b) => position(a) - position(b)).map(({ label, args }) => printCall(label, args));
  return lines.join('\n') || '(no calls)';
}

function doublesAround(subject: object, prototypes: boolean): PlacedDouble[] {
  const places = placesAround(subject, { prototypes });
  for (const [held, field] of fieldsOf(subject)) if (!places.has(held)) places.set(held, field);
  return doublesIn(places);
}

function callsTo({ double, label }: PlacedDouble): LoggedCall[] {
  if (isSinonDouble(double)) {
    // Without a sandbox's count, each copy of sinon has one.
    const counter: unknown = Reflect.get(double, 'sinonContext') ?? Reflect.get(double, 'getCall');
    return double.args.map((args, index) => ({ label, args, id: double.callIds[index]!, counter }));
  }
  if (callCountOf(double) === 0) return [];
  throw new Error(`snapshot.calls cannot tell when ${label} was called. Make it a sinon stub, spy or fake.`);
}

function stampCalls(double: SinonDouble): void {
  if (stamping.has(double)) return;
  stamping.add(double);
  const invoke: AnyFunction = Reflect.get(double, 'invoke');
  Reflect.set(double, 'invoke', function (this: unknown, fn: unknown, receiver: unknown, args: unknown[]) {
    stamps.set(args, ++lastStamp);
    return invoke.call(this, fn, receiver, args);
  });
}
