import { keyCode } from '../messages/stub-line.js';
import type { Member } from '../reflect/members.js';

/** A compiled module's exports are getters that cannot be replaced, though they stand for functions. */
export function isCompiledExport({ holder, key, role }: Member): boolean {
  return role === 'get' && Reflect.get(holder, '__esModule') === true && typeof Reflect.get(holder, key) === 'function';
}

export function unguardableError(
  ownerName: string,
  members: readonly Member[],
  wayOut: (keys: string) => string,
): Error {
  const names = [...new Set(members.map(({ key }) => String(key)))];
  const keys = [...new Set(members.map((member) => keyCode(member, 'target')))];
  return new TypeError(
    [
      `Cannot guard ${names.join(', ')} of ${ownerName}: a frozen object's or a module's members cannot be replaced.`,
      `  ${wayOut(keys.join(', '))}`,
    ].join('\n'),
  );
}
