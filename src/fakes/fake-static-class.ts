import { GuardedClass } from '../guards/guarded-class.js';
import { isWrittenInClass } from '../guards/installed-functions.js';
import { isCompiledExport, unguardableError } from '../guards/unguardable.js';
import { printValue } from '../messages/print-value.js';
import { variableFor } from '../messages/stub-line.js';
import { isolatingScope, Scope } from '../mocha/current-run.js';
import { closeScopesAfterTest } from '../mocha/test-end.js';
import { nameOf } from '../reflect/classes.js';
import { isObject } from '../reflect/values.js';
import { answerAsFake } from './fake-answer.js';
import { forgetFake, noteFakeInUse, registerFake } from './known-fakes.js';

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
  const isolation = isolatingScope();
  if (!isolation) closeScopesAfterTest('fakeStaticClass');
  const scope = fakeStatics(subject);
  isolation?.defer(() => scope.close());
  return subject;
}

/** Makes a class's statics or an object's functions throw, until the scope closes. */
function fakeStatics(subject: object): Scope {
  const name = typeof subject === 'function' ? variableFor(nameOf(subject), 'object') : 'object';
  const guards = new GuardedClass(subject, undefined, (addition) => !isWrittenInClass(addition));
  const exposed = guards.unguardableStatics.filter((member) => member.role === 'value' || isCompiledExport(member));
  if (exposed.length > 0) {
    guards.release();
    throw unguardableError(name, exposed, () => 'Pass it in as a collaborator, and give the test a fake() of it.');
  }
  const rollBack = guards.checkpoint();
  const answer = answerAsFake(subject, name);
  // The scope is the outermost, so that a static under test stays live.
  const scope = new Scope(undefined, 'outermost');
  scope.answerFor = (call) => (guards.classCalledBy(call) ? answer : undefined);
  registerFake(subject, { name, keys: Reflect.ownKeys(subject) });
  noteFakeInUse(subject);
  scope.defer(() => {
    guards.adoptAdditions(guards.additions());
    rollBack();
    guards.release();
    forgetFake(subject);
  });
  return scope;
}
