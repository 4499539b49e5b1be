import { callCountOf, isDouble, isSinonDouble } from '../doubles/doubles.js';
import { displayNameOf, historyOf, type PastCall } from '../doubles/history.js';
import { observeCalls } from '../doubles/observe-calls.js';
import { defaultFakes } from '../doubles/sandboxes.js';
import type { PlacedDouble } from '../fakes/placed-doubles.js';
import { entryListeners, Isolation } from '../isolation/isolation.js';
import { toError } from '../messages/errors.js';
import { isolatingScope, Scope } from '../mocha/current-run.js';
import type { Call } from '../reflect/members.js';
import type { AnyFunction } from '../reflect/values.js';
import { stubsNear, stubsWithin } from './find-stubs.js';
import type { Format } from './format.js';
import { type Copies, copyValues } from './values/copy-values.js';
import { joined, literal, type Rendered, renderCall } from './values/rendering.js';

type Stub = Pick<PlacedDouble, 'real' | 'label'>;

/** By sinon's own list of a call's arguments: its place among the calls of all sandboxes, and the arguments as they were. */
const observed = new WeakMap<unknown[], Copies & { order: number }>();
const isObserved = new WeakSet<object>();
/** The stubs that stood when a test called the code, which it may have restored since. */
const seen = new WeakMap<Scope, Stub[]>();
let lastOrder = 0;

/** From now on, the calls that the code under test makes are noted as they are made. */
export function observeStubs(): void {
  entryListeners.add(noteStubs);
}

function noteStubs(isolation: Isolation, { args }: Call): void {
  const near = stubsWithin(isolation.subject);
  const known = seen.get(isolation) ?? [];
  seen.set(isolation, [...known, ...near.filter((stub) => !known.some(({ real }) => real === stub.real))]);
  for (const real of [...near.map((stub) => stub.real), ...args, ...defaultFakes()]) {
    if (!isSinonDouble(real) || isObserved.has(real)) continue;
    isObserved.add(real);
    observeCalls({ holder: real, key: 'invoke', role: 'value', real }, (given, proceed) => {
      observed.set(given, { order: ++lastOrder, ...copyValues(given) });
      return proceed();
    });
  }
}

/** A line per call that the stubs around the subject have received, in order. */
export function callLog(format: Format, subject: object): { log: Rendered; hasStubs: boolean } {
  const isolation = isolatingScope() as Isolation | undefined;
  const earlier = isolation?.subject === subject ? (seen.get(isolation) ?? []) : [];
  const stubs = isDouble(subject) ? [single(subject)] : [...stubsWithin(subject), ...earlier];
  const hasStubs = stubs.length > 0;
  const asTheyWere = (): Rendered => linesOf(format, stubs, (args) => observed.get(args) ?? { values: args });
  if (format !== 1 || isDouble(subject)) return { log: asTheyWere(), hasStubs };

  const stored = linesOf(format, stubsNear(subject), (values) => ({ values }));
  try {
    const { texts, current, loss } = asTheyWere();
    const missed =
      texts[0] === stored.texts[0] ? undefined : 'it leaves out calls, or has arguments that changed after their call';
    return { log: { texts: stored.texts, current, loss: loss ?? missed }, hasStubs };
  } catch (error) {
    return { log: { ...stored, current: undefined, loss: `it leaves out calls. ${toError(error).message}` }, hasStubs };
  }
}

function single(real: AnyFunction): Stub {
  return { real, label: isSinonDouble(real) ? displayNameOf(real) : 'this double' };
}

function linesOf(format: Format, stubs: readonly Stub[], argumentsOf: (args: unknown[]) => Copies): Rendered {
  // The first place that holds a stub names it.
  const calls = [...new Map(stubs.toReversed().map((stub) => [stub.real, stub])).values()].flatMap(callsTo);
  const areObserved = calls.every(({ args }) => observed.has(args));
  const stranger = calls.find(({ counter }) => counter !== calls[0]!.counter);
  if (stranger && !areObserved) {
    throw new Error(
      `The calls to ${calls[0]!.label} and ${stranger.label} cannot be put in order, as different sinon sandboxes counted them.\n` +
        '  Make all the stubs of this test with one sandbox.',
    );
  }
  const position = ({ args, id }: PastCall): number => (areObserved ? observed.get(args)!.order : id);
  const lines = calls
    .sort((a, b) => position(a) - position(b))
    .map(({ label, args }) => {
      const { values, states } = argumentsOf(args);
      return renderCall(format, label, values, states);
    });
  return lines.length > 0 ? joined(lines, '\n') : literal('(no calls)');
}

function callsTo({ real, label }: Stub): (PastCall & { label: string })[] {
  if (isSinonDouble(real)) return historyOf(real).map((call) => ({ ...call, label }));
  if (callCountOf(real) === 0) return [];
  throw new Error(`snapshot.calls cannot tell when ${label} was called. Make it a sinon stub, spy or fake.`);
}
