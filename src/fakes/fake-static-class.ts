import { endDuty, startDuty, type Warden } from '../guards/dispatch.js';
import { checkpoint, GuardedChain } from '../guards/guarded-chain.js';
import { openScopes } from '../guards/scope.js';
import { isCompiledExport, unguardableError } from '../guards/unguardable.js';
import { printValue } from '../messages/print-value.js';
import { variableFor } from '../messages/stub-line.js';
import { untilTestEnds } from '../mocha/test-end.js';
import { nameOf } from '../reflect/classes.js';
import { isObject } from '../reflect/values.js';
import { answerAsFake } from './fake-answer.js';
import { forgetFake, registerFake } from './known-fakes.js';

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

/** Makes a class's statics or an object's functions throw, until the returned function is called. */
function fakeStatics(subject: object): () => void {
  const name = typeof subject === 'function' ? variableFor(nameOf(subject), 'object') : 'object';
  const chain = new GuardedChain(subject);
  const exposed = chain.unguardable.filter((member) => member.role === 'value' || isCompiledExport(member));
  if (exposed.length > 0) {
    chain.release();
    throw unguardableError(name, exposed, () => 'Pass it in as a collaborator, and give the test a fake() of it.');
  }
  const rollBack = checkpoint(chain.links);
  const warden: Warden = { covers: (call) => chain.isCallOn(subject, call), answer: answerAsFake(subject, name) };
  // Last, so that a static under test stays live.
  startDuty(warden, 'last');
  registerFake(subject, name, Reflect.ownKeys(subject));
  return () => {
    endDuty(warden);
    rollBack();
    chain.release();
    forgetFake(subject);
  };
}
