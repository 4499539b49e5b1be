import { endDuty, startDuty, type Warden } from './dispatch.js';
import { answerAsFake } from './fake-answer.js';
import { checkpoint, GuardedChain } from './guarded-chain.js';
import { forgetFake, registerFake } from './known-fakes.js';
import { nameOf } from './members.js';
import { variableFor } from './stub-line.js';
import { isCompiledExport, unguardableError } from './unguardable.js';

/** Makes a class's statics or an object's functions throw, until the returned function is called. */
export function fakeStatics(subject: object): () => void {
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
