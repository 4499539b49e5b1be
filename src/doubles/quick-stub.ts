import type { SinonStatic, SinonStub } from 'sinon';
import { findDescriptor, type Key } from '../reflect/members.js';
import type { AnyFunction } from '../reflect/values.js';
import { isSinonDouble } from './doubles.js';
import { viewOfMember } from './member-view.js';

// From 21.1 on, sinon searches whatever `sinon.stub` returns for further stubs. Given a name, that is the new stub, and
// the walk over its hundred properties takes most of the time. Given an object alone, it is that object. So sinon is handed
// a view that shows one method. It still makes, places, collects and restores the stub itself.

/** Puts a stub of the default sandbox in a member's place. */
export type StubMaker = (object: object, key: Key) => SinonStub;

const { captureStackTrace } = Error;

export function plainStubMaker(sinon: SinonStatic): StubMaker {
  return (object, key) => sinon.stub(object as Record<Key, AnyFunction>, key);
}

/** Gives what `sinon.stub(object, key)` does, by the quickest way that this copy of sinon has. */
export function quickStubMaker(sinon: SinonStatic): StubMaker {
  const stubPlainly = plainStubMaker(sinon);
  if (!searchesNewStubs(sinon)) return stubPlainly;
  return function stubQuickly(object, key) {
    if (typeof key !== 'string' || !isOrdinaryMethod(object, key)) return stubPlainly(object, key);
    let stub: SinonStub & { rootObj?: object; stackTraceError?: Error };
    try {
      stub = sinon.stub(viewOfMember(object, key) as Record<string, AnyFunction>)[key]!;
    } catch {
      // Nothing was placed. sinon now stubs what its walk passes over, such as `constructor`, or throws its own error.
      return stubPlainly(object, key);
    }
    stub.rootObj = object;
    // The error on stubbing twice shows this stack, and under a limit the walk's frames crowd out the test's line.
    if (Error.stackTraceLimit !== Infinity && stub.stackTraceError) {
      captureStackTrace?.(stub.stackTraceError, stubQuickly);
    }
    return stub;
  };
}

/** Tried in a sandbox of its own: a stub takes over its method's properties, and a search collects the stub there. */
function searchesNewStubs(sinon: SinonStatic): boolean {
  const sandbox = sinon.createSandbox();
  let wasFound = false;
  const restore = Object.assign(() => (wasFound = true), { sinon: true });
  const method = Object.assign(() => {}, { inner: Object.assign(() => {}, { restore }) });
  sandbox.stub({ method }, 'method');
  sandbox.restore();
  return wasFound;
}

function isOrdinaryMethod(object: object, key: string): boolean {
  const slot = findDescriptor(object, key);
  return (
    typeof slot?.value === 'function' &&
    slot.configurable === true &&
    // Otherwise the search might find a stub, and collect it too.
    Object.keys(slot.value).length === 0 &&
    !isSinonDouble(object) &&
    // The platform's objects have a tag, and some of them, such as a `Storage`, do not keep what is defined on them.
    !(Symbol.toStringTag in object) &&
    // sinon calls this one, and another would get the view as `this`.
    object.hasOwnProperty === Object.prototype.hasOwnProperty
  );
}
