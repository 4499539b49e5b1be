import type { SinonStatic, SinonStub } from 'sinon';
import { withStackLimit } from '../reflect/call-sites.js';
import { findDescriptor, functionIn, type Key } from '../reflect/members.js';
import type { AnyFunction } from '../reflect/values.js';
import { isSinonDouble } from './doubles.js';
import { viewOfMember } from './member-view.js';

// From 21.1 on, sinon searches whatever `sinon.stub` returns for further stubs. Given a name, that is the new stub, and
// the walk over its hundred properties takes most of the time. Given an object alone, it is that object. So sinon is
// handed a view that shows one method. It still makes, places, collects and restores the stub itself.

/** Puts a stub of the default sandbox in a member's place. */
export type StubMaker = (object: object, key: Key) => SinonStub;

interface PlacedStub extends SinonStub {
  /** Where `get`, `set` and `value` put what they are given. */
  rootObj: object;
  readonly stackTraceError?: Error;
}

const ORIGIN_FRAMES = 5;
const { captureStackTrace } = Error;

export function plainStubMaker(sinon: SinonStatic): StubMaker {
  return (object, key) => sinon.stub(object as Record<Key, AnyFunction>, key);
}

/** Returns and throws what `sinon.stub(object, key)` does, by the quickest way that this copy of sinon has. */
export function quickStubMaker(sinon: SinonStatic): StubMaker {
  const stubPlainly = plainStubMaker(sinon);
  if (!searchesNewStubs(sinon)) return stubPlainly;
  return function stubQuickly(object, key) {
    const stub = typeof key === 'string' && isOrdinaryMethod(object, key) && stubThroughView(sinon, object, key);
    if (!stub) return stubPlainly(object, key);
    stub.rootObj = object;
    // The error on stubbing twice shows this stack. It starts at the caller, as the walk's frames would fill it.
    withStackLimit(ORIGIN_FRAMES, () => captureStackTrace?.(stub.stackTraceError ?? {}, stubQuickly));
    return stub;
  };
}

/** Places nothing where sinon refuses the member, cannot redefine it, or skips it, as it does `constructor`. */
function stubThroughView(sinon: SinonStatic, object: object, key: string): PlacedStub | undefined {
  const view = viewOfMember(object, key) as Record<string, AnyFunction>;
  try {
    return withStackLimit(0, () => sinon.stub(view)[key] as PlacedStub);
  } catch {
    return undefined;
  }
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
  const method = functionIn(findDescriptor(object, key), 'value');
  return (
    method !== undefined &&
    // Otherwise the search might find a stub, and collect it too.
    Object.keys(method).length === 0 &&
    !isSinonDouble(object) &&
    // The platform's objects have a tag. `Reflect` is needed here, and a `Storage` does not keep a stub as it is.
    !(Symbol.toStringTag in object) &&
    // sinon calls this one, and another would get the view as `this`.
    object.hasOwnProperty === Object.prototype.hasOwnProperty
  );
}
