import { chainOf, findDescriptor, ownMemberKeys } from '../../reflect/members.js';
import { belongsToPlatform, userChainOf } from '../../reflect/platform.js';
import { type Field, fieldsOf } from './fields.js';
import type { Body } from './format-2.js';
import { fullBodyOf, type State } from './format-3.js';

type Copy = (value: unknown) => unknown;

/** Listing the fields of a buffer lists each of its indices too. */
const MOST_BYTES = 1000;

/** What an object holds now, for printing later. `isCopied` says that a copy has its body. No code of the user's runs. */
export function stateOf(object: object, isCopied: boolean, copy: Copy): State | undefined {
  if (ArrayBuffer.isView(object) && isCopied && object.byteLength > MOST_BYTES) {
    return {
      get fields() {
        return fieldsOf(object);
      },
    };
  }
  const body = !isCopied && isReadByPlatform(object) ? fullBodyOf(object) : undefined;
  // A later toJSON would not agree with the fields of now.
  if (body?.kind === 'sealed' || (!isCopied && !body && findDescriptor(object, 'toJSON'))) return undefined;
  return { body: body && copyBody(body, copy), fields: fieldsOf(object).map((field) => copyField(field, copy)) };
}

/** Whether it is an instance of one of the platform's classes, and the user has added no getter and replaced no member. */
function isReadByPlatform(object: object): boolean {
  const base = chainOf(object).slice(1, -1).find(belongsToPlatform);
  const isPassive = (link: object): boolean =>
    ownMemberKeys(link).every((key) => !(key in base!) && 'value' in findDescriptor(link, key)!);
  return base !== undefined && userChainOf(object).every(isPassive);
}

function copyField(field: Field, copy: Copy): Field {
  if (!field.isData) return field;
  const value = copy(field.read());
  return { ...field, read: () => value };
}

function copyBody(body: Body, copy: Copy): Body {
  if (body.kind === 'items') return { kind: 'items', items: Array.from(body.items, copy) };
  if (body.kind === 'pairs') return { kind: 'pairs', pairs: body.pairs.map(([key, item]) => [copy(key), copy(item)]) };
  return body.kind === 'fields' ? { kind: 'fields', fields: copy(body.fields) as typeof body.fields } : body;
}
