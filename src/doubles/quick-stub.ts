import type { SinonStatic, SinonStub } from 'sinon';
import { withStackLimit } from '../reflect/call-sites.js';
import type { Slot } from '../reflect/descriptors.js';
import { findDescriptor, type Key } from '../reflect/members.js';
import type { AnyFunction } from '../reflect/values.js';
import { isSinonDouble } from './doubles.js';

// From 21.1 on, sinon searches whatever `sinon.stub` returns for further stubs. Given a name, that is the new stub, and
// the walk over its hundred properties takes most of the time. Given an object alone, it is that object. So sinon
// stubs a bare object that has the one method, and the stub is then moved to its place.

/** Puts a stub of the default sandbox in a member's place. */
export type StubMaker = (object: object, key: Key) => SinonStub;

interface PlacedStub extends SinonStub {
  /** Where `get`, `set` and `value` put what they are given. */
  rootObj: object;
  shadowsPropOnPrototype: boolean;
  readonly stackTraceError?: Error;
}

const ORIGIN_FRAMES = 3;
const { captureStackTrace } = Error;

export function plainStubMaker(sinon: SinonStatic): StubMaker {
  return (object, key) => sinon.stub(object as Record<Key, AnyFunction>, key);
}

/**
 * Returns and throws what `sinon.stub(object, key)` does, by the quickest way that this copy of sinon has.
 *
 * @param unproxied Gives the function behind one of our proxies, at which sinon's many looks take far less time.
 */
export function quickStubMaker(sinon: SinonStatic, unproxied: (method: AnyFunction) => AnyFunction): StubMaker {
  const stubPlainly = plainStubMaker(sinon);
  if (!searchesNewStubs(sinon)) return stubPlainly;
  return function stubQuickly(object, key) {
    const ownSlot = Object.getOwnPropertyDescriptor(object, key);
    const slot = ownSlot ?? findDescriptor(Object.getPrototypeOf(object), key);
    const isOrdinary = typeof slot?.value === 'function' && slot.configurable && isOrdinaryHolder(object);
    const stub = isOrdinary && stubOnBareObject(sinon, key, unproxied(slot.value));
    if (!stub) return stubPlainly(object, key);

    Object.defineProperty(object, key, { ...slot, value: stub });
    stub.wrappedMethod = slot.value;
    stub.rootObj = object;
    stub.shadowsPropOnPrototype = !ownSlot;
    stub.restore = restorerOf(stub, object, key, ownSlot);
    // The error on stubbing twice shows this stack. It starts at the caller, as the walk's frames would fill it.
    withStackLimit(ORIGIN_FRAMES, () => captureStackTrace?.(stub.stackTraceError ?? {}, stubQuickly));
    return stub;
  };
}

/** `undefined` where sinon refuses the method or passes it over, as it does a stub, a symbol's or `constructor`. */
function stubOnBareObject(sinon: SinonStatic, key: Key, method: AnyFunction): PlacedStub | undefined {
  // The search might find a stub among these, and collect it too.
  if (Object.keys(method).length > 0) return undefined;
  const bare: Record<Key, AnyFunction> = Object.create(null);
  bare[key] = method;
  try {
    withStackLimit(0, () => sinon.stub(bare));
    return bare[key] as PlacedStub;
  } catch {
    return undefined;
  }
}

/** It uses only the built-ins that sinon does, so that a stub on `Reflect` cannot keep a method from being restored. */
function restorerOf(stub: PlacedStub, object: object, key: Key, ownSlot: Slot): () => void {
  const holder = object as Record<Key, unknown>;
  function restore(): void {
    if (ownSlot) Object.defineProperty(object, key, ownSlot);
    else if (Object.getOwnPropertyDescriptor(object, key)?.configurable) delete holder[key];
    // An object that was sealed since cannot lose a property.
    if (findDescriptor(object, key)?.value === stub) holder[key] = stub.wrappedMethod;
  }
  restore.sinon = true;
  return restore;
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

function isOrdinaryHolder(object: object): boolean {
  return (
    Object.isExtensible(object) &&
    !isSinonDouble(object) &&
    // The platform's objects have a tag. `Reflect` is needed here, and a `Storage` does not keep a stub as it is.
    !(Symbol.toStringTag in object) &&
    // sinon asks this one whether the method is the object's own.
    object.hasOwnProperty === Object.prototype.hasOwnProperty
  );
}
