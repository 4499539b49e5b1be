import { callerOf } from '../callers/stack.js';
import { isInPackage } from '../callers/tools.js';
import type { Key } from '../reflect/members.js';

/** Names that promises, printers and matchers look for on any object. */
const ON_ANY = new Set([
  'then',
  'toJSON',
  'inspect',
  'asymmetricMatch',
  '$$typeof',
  'nodeType',
  'isSinonProxy',
  '__esModule',
]);
/** Names by which a function would pass for a double, and an assertion on its calls would hold. */
const ON_FUNCTION =
  /^((always|not|never)Called|called)([A-Z]|$)|^(callCount|getCalls?|(first|second|third|last)Call|displayName|wrappedMethod|sinon|mock|isMobxAction|_isMockFunction|prototype)$/;
/** NestJS calls these on every provider that has them. */
const LIFECYCLE = /^(onModule(Init|Destroy)|onApplication(Bootstrap|Shutdown)|beforeApplicationShutdown)$/;

/** Whether a fake lacks this name until it is stubbed, as a tool is asking whether it is there. */
export function isProbed(key: Key, isCallable: boolean, entryPoint: object): boolean {
  if (typeof key === 'symbol') return false;
  if (ON_ANY.has(key) || (isCallable && ON_FUNCTION.test(key))) return true;
  return LIFECYCLE.test(key) && isInPackage(callerOf(entryPoint), /^@nestjs\//);
}

const { dispose = Symbol.for('Symbol.dispose'), asyncDispose = Symbol.for('Symbol.asyncDispose') } = Symbol as {
  dispose?: symbol;
  asyncDispose?: symbol;
};

/** The symbols by which the language iterates and disposes, each with the one that it falls back on. */
export const PROTOCOLS: ReadonlyMap<Key, symbol> = new Map([
  [Symbol.iterator, Symbol.iterator],
  [Symbol.asyncIterator, Symbol.iterator],
  [dispose, dispose],
  [asyncDispose, dispose],
]);
