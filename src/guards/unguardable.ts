import { holderCode, keyCode } from '../messages/stub-line.js';
import { isClass, type Member } from '../reflect/members.js';
import type { AnyFunction } from '../reflect/values.js';
import { isMobxAction } from './methods-in-getters.js';

/**
 * A compiled module's exports are getters that cannot be replaced, though they stand for functions.
 * Where the module is a class, they are its neighbours and not its methods.
 */
export function isCompiledExport({ holder, key, role }: Member): boolean {
  return (
    role === 'get' && !isClassAsModule(holder) && isModule(holder) && typeof Reflect.get(holder, key) === 'function'
  );
}

export function isNeighbouringExport({ holder, role }: Pick<Member, 'holder' | 'role'>): boolean {
  return role === 'get' && isClassAsModule(holder);
}

export function unguardableError(
  ownerName: string,
  members: readonly Member[],
  wayOut: (keys: string) => string,
): Error {
  const names = [...new Set(members.map(({ key }) => String(key)))];
  const keys = [...new Set(members.map((member) => keyCode(member, holderCode(member.holder) ?? 'target')))];
  const [cause, remedy] = causeOf(members[0]!);
  const lines = [`Cannot guard ${names.join(', ')} of ${ownerName}: ${cause}.`, remedy, wayOut(keys.join(', '))];
  return new TypeError(lines.filter(Boolean).join('\n  '));
}

function causeOf({ holder, real }: Member): [cause: string, remedy?: string] {
  if (isMobxAction(real)) {
    return [
      'MobX defines its actions so that they cannot be replaced',
      "Before any instance is made, as in a file given to --require, call MobX's configure({ safeDescriptors: false }).",
    ];
  }
  if (!Object.isExtensible(holder) || isModule(holder)) {
    return ["a frozen object's or a module's members cannot be replaced"];
  }
  return ['the property is neither configurable nor writable. Add configurable: true where it is defined'];
}

function isModule(holder: object): boolean {
  return Reflect.get(holder, '__esModule') === true;
}

function isClassAsModule(holder: object): boolean {
  return typeof holder === 'function' && isClass(holder as AnyFunction) && isModule(holder);
}
