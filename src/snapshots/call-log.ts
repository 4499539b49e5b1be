import { callCountOf, isSinonDouble } from '../doubles/doubles.js';
import { historyOf, type PastCall, stampCalls } from '../doubles/history.js';
import { doublesIn, fieldsOf, type PlacedDouble, placesAround } from '../fakes/placed-doubles.js';
import { entryListeners } from '../isolation/isolation.js';
import { printCall } from './result-table.js';

entryListeners.add((subject) => {
  for (const placed of doublesAround(subject, false)) stampCalls(placed);
});

/** A line per call that the stubs around the subject have received, in order. */
export function callLog(subject: object): string {
  const byDouble = new Map(
    doublesAround(subject, true)
      .reverse()
      .map((placed) => [placed.real, placed]),
  );
  const calls = [...byDouble.values()].flatMap(callsTo);
  const isStamped = calls.every(({ stamp }) => stamp);
  const stranger = calls.find(({ counter }) => counter !== calls[0]!.counter);
  if (stranger && !isStamped) {
    throw new Error(
      `The calls to ${calls[0]!.label} and ${stranger.label} cannot be put in order, as different sinon sandboxes counted them.\n` +
        '  Make all the stubs of this test with one sandbox.',
    );
  }
  const position = ({ stamp, id }: PastCall): number => (isStamped ? stamp! : id);
  const lines = calls.sort((a, b) => position(a) - position(b)).map(({ label, args }) => printCall(label, args));
  return lines.join('\n') || '(no calls)';
}

function doublesAround(subject: object, prototypes: boolean): PlacedDouble[] {
  const places = placesAround(subject, { prototypes });
  for (const [held, field] of fieldsOf(subject)) if (!places.has(held)) places.set(held, field);
  return doublesIn(places);
}

function callsTo({ real: double, label }: PlacedDouble): (PastCall & { label: string })[] {
  if (isSinonDouble(double)) return historyOf(double).map((call) => ({ ...call, label }));
  if (callCountOf(double) === 0) return [];
  throw new Error(`snapshot.calls cannot tell when ${label} was called. Make it a sinon stub, spy or fake.`);
}
