import type { FakeFacts } from '../../fakes/known-fakes.js';
import type { Key } from '../../reflect/members.js';
import type { Assumption } from '../record-format.js';
import { methodOf, refTo } from './method-refs.js';
import { lacksMember } from './missing-members.js';

/** What a stub stands for. It is empty for a function that the subject was merely given. */
export type Stubbed = Pick<Assumption, 'method' | 'role' | 'isMissing'>;

/** @param facts Where the holder is a fake. */
export function stubbedAt(holder: object, key: Key, isInstance: boolean, facts: FakeFacts | undefined): Stubbed {
  if (!facts || !isInstance) {
    const method = methodOf(holder, key, isInstance);
    return method ? { method } : {};
  }
  const role = { fake: facts.name, key: String(key) };
  const isInterface = !facts.keys && !facts.cls;
  if (isInterface) return { role };
  const prototype: object = Object.getPrototypeOf(holder);
  const isMissing = !facts.keys?.includes(key) && lacksMember(prototype, key);
  return { method: methodOf(holder, key, true) ?? refTo(prototype, key), role, ...(isMissing && { isMissing }) };
}
