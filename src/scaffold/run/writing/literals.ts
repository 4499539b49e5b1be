import type { Writer } from '../../spec/writer.js';
import { FAILURE, isThing, type Primitive, type Thing, type Value } from '../recording.js';
import { type Code, call, list, record, unmarked } from './code.js';

export function primitiveCode(value: Primitive): Code {
  if (typeof value === 'string') return { text: value };
  if (value === Number.MAX_SAFE_INTEGER) return 'Number.MAX_SAFE_INTEGER';
  if (typeof value === 'bigint') return `BigInt(${Number.isSafeInteger(Number(value)) ? value : `'${value}'`})`;
  return Object.is(value, -0) ? '-0' : String(value);
}

export function dateCode(time: number): Code {
  return call('new Date', Number.isNaN(time) ? 'NaN' : { text: new Date(time).toISOString() });
}

/** Code that makes data, or the fields of an object, from the code of its parts. */
export function literalOf(thing: Thing, codeOf: (part: Value) => Code, writer: Writer): Code {
  const { kind, text = '', parts, classes } = thing;
  const items = (): Code[] => [...parts.values()].map(codeOf);
  const collection = (name: string, entries: readonly Code[]): Code =>
    call(name, ...(entries.length > 0 ? [list(entries)] : []));
  switch (kind) {
    case 'date':
      return dateCode(Number(text));
    case 'pattern':
      return /\p{Cc}/u.test(text)
        ? call(
            'new RegExp',
            { text: text.slice(1, text.lastIndexOf('/')) },
            { text: text.slice(text.lastIndexOf('/') + 1) },
          )
        : text;
    case 'bytes': {
      const buffer = /^[\n\r\t -~]*$/.test(text)
        ? call('Buffer.from', { text })
        : call('Buffer.from', { text: Buffer.from(text, 'latin1').toString('hex') }, { text: 'hex' });
      return classes[0]?.name === 'Buffer' ? buffer : call('new Uint8Array', buffer);
    }
    case 'url':
      return call('new URL', { text });
    case 'symbol':
      return call(thing.hasMore ? 'Symbol' : 'Symbol.for', { text });
    case 'promise':
      return call('Promise.resolve', ...items());
    case 'iterator':
    case 'async iterator':
      return ['(', generatorOf(thing, codeOf), ')()'];
    case 'array':
      return list(items());
    case 'set':
      return collection('new Set', items());
    case 'map':
      return collection(
        'new Map',
        [...parts].map((entry) => list(entry.map(codeOf))),
      );
    default:
      return fieldsCode([...parts], codeOf, writer);
  }
}

export function generatorOf({ kind, parts }: Thing, codeOf: (part: Value) => Code): Code {
  const statements = [...parts].map(([key, part]): Code => [key === FAILURE ? 'throw ' : 'yield ', codeOf(part)]);
  return [`${kind === 'iterator' ? '' : 'async '}function* () `, statements.length > 0 ? { statements } : '{}'];
}

/** An object literal. @param first What stands before the fields. */
export function fieldsCode(
  fields: readonly (readonly [Value, Value])[],
  codeOf: (part: Value) => Code,
  writer: Writer,
  first: readonly Code[] = [],
): Code {
  const items = fields.map(([key, part]): Code => {
    const code = codeOf(part);
    return (isThing(part) || typeof part === 'string') && unmarked(code) === key
      ? code
      : [`${writer.key(key as string)}: `, code];
  });
  return record([...first, ...items]);
}
