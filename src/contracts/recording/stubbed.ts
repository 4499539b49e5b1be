import type { FakeFacts } from '../../fakes/known-fakes.js';
import type { Key } from '../../reflect/members.js';
import type { Assumption } from '../record-format.js';
import { methodOf, realSlotOf, refTo } from './method-refs.js';
import { lacksMember } from './missing-members.js';

/** What a stub stands for. It is empty for a function that the subject was merely given. */
export type Stubbed = Pick<Assumption, 'method' | 'role' | 'isMissing'>;

/** Where a stub may stand. */
export interface Position {
  readonly holder: object;
  readonly key: Key;
  /** Whether the holder's real members are those of its prototype, and not its own. */
  readonly isInstance: boolean;
  /** Where the holder is a fake. */
  readonly facts: FakeFacts | undefined;
}

export function isPlaceOfGetter({ holder, key, isInstance }: Position): boolean {
  return realSlotOf(isInstance ? (Object.getPrototypeOf(holder) ?? {}) : holder, key)?.get !== undefined;
}

export function stubbedAt({ holder, key, isInstance, facts }: Position): Stubbed {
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
