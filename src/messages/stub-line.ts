import { classOwning, nameOf } from '../reflect/classes.js';
import type { Key, Member } from '../reflect/members.js';
import { isAsync } from '../reflect/values.js';
import { isIdentifier } from './print-value.js';

/** Code that stubs the member on `owner`, which is an expression. */
export function stubLine(owner: string, member: Member, holder = owner): string {
  return `sinon.stub(${owner}, ${keyCode(member, holder)})${behaviourCode(member)};`;
}

/** Code for a member's key. A symbol of the user's own has no name that we know, so the code looks it up. */
export function keyCode({ key }: Pick<Member, 'key'>, holder: string): string {
  if (typeof key === 'string') return quote(key);
  const { description } = key;
  if (description?.startsWith('Symbol.') && Reflect.get(Symbol, description.slice(7)) === key) return description;
  if (Symbol.keyFor(key) !== undefined) return `Symbol.for(${quote(description ?? '')})`;
  const wanted = description === undefined ? 'undefined' : quote(description);
  return `Object.getOwnPropertySymbols(${holder}).find((key) => key.description === ${wanted})`;
}

/** Code for a class or a prototype, where it has a name. */
export function holderCode(holder: object): string | undefined {
  const cls = typeof holder === 'function' ? holder : classOwning(holder);
  if (!cls || !isIdentifier(nameOf(cls))) return undefined;
  return cls === holder ? nameOf(cls) : `${nameOf(cls)}.prototype`;
}

/** The likeliest name of a variable that holds something called `name`. */
export function variableFor(name: string, fallback: string): string {
  return name.split('.').every(isIdentifier) ? name : fallback;
}

/** A key as it follows an object in a message: `.total` or `["GET /users"]`. */
export function accessCode(key: Key): string {
  if (typeof key === 'symbol') return `[${key.description ?? ''}]`;
  return isIdentifier(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}

function behaviourCode({ role, real }: Member): string {
  if (role === 'get') return '.get(() => undefined)';
  if (role === 'set') return '.set(() => {})';
  return isAsync(real) ? '.resolves()' : '';
}

export function quote(text: string): string {
  const json = JSON.stringify(text);
  return /['\\]/.test(json) ? json : `'${text}'`;
}

/** The likeliest name of a variable that holds an instance of the class. */
export function instanceNameOf(cls: object): string {
  return variableFor(
    nameOf(cls).replace(/^./, (first) => first.toLowerCase()),
    'instance',
  );
}
