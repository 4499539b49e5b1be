import { fakeStatics } from '../isolation/fake-statics.js';
import { isObject } from '../isolation/members.js';
import { openScopes } from '../isolation/scope.js';
import { printValue } from '../messages/print-value.js';
import { untilTestEnds } from '../mocha/test-end.js';

/**
 * Makes a class's static methods, or an object's functions, throw until they are stubbed. It lasts until the test ends.
 *
 * @returns Its argument.
 * @example
 * it('asks the clock', () => {
 *   fakeStaticClass(Clock);
 *   sinon.stub(Clock, 'now').returns(0);
 * });
 */
export function fakeStaticClass<Subject extends object>(subject: Subject): Subject {
  if (!isObject(subject)) {
    throw new TypeError(`fakeStaticClass needs a class or an object, but got ${printValue(subject)}.`);
  }
  const scope = openScopes().at(-1);
  if (scope?.defer) scope.defer(fakeStatics(subject));
  else untilTestEnds('fakeStaticClass', () => fakeStatics(subject));
  return subject;
}
