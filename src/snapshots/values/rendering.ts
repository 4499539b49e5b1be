import { toError } from '../../messages/errors.js';
import { CURRENT_FORMAT, type Format } from '../format.js';
import { Masks } from './masks.js';
import { serialiseAs } from './pretty-format.js';
import { Serialiser } from './serialise.js';

/** One snapshot's texts. */
export interface Rendered {
  /** By the rules of the file as it is stored. Any of these matches, and the first is what is written. */
  readonly texts: readonly string[];
  /** By today's rules, unless they refuse the value. */
  readonly current: string | undefined;
  /** Why the file's rules do not do the value justice, if they do not. */
  readonly loss: string | undefined;
}

const LOSS = 'part of this value is not stored, so it could change unnoticed';

/** A value by the rules of a file, and by today's for when that file is rewritten. */
export function render(format: Format, value: unknown, masks?: Masks): Rendered {
  const serialiser = new Serialiser({ masks });
  // Masks came with format 2, and have no other text.
  if (format === CURRENT_FORMAT || masks) return literal(serialiser.print(value));
  const texts = (format === 'jest' ? (['jest', 'jest before 29'] as const) : [1 as const]).map((each) =>
    serialiseAs(each, value),
  );
  try {
    return { texts, current: serialiser.print(value), loss: serialiser.showsMore ? LOSS : undefined };
  } catch (error) {
    return { texts, current: undefined, loss: `${LOSS}. ${toError(error).message}` };
  }
}

export function literal(text: string): Rendered {
  return { texts: [text], current: text, loss: undefined };
}

export function joined(parts: readonly (Rendered | string)[], separator = ''): Rendered {
  const all = parts.map((part) => (typeof part === 'string' ? literal(part) : part));
  const count = Math.max(1, ...all.map(({ texts }) => texts.length));
  const currents = all.map(({ current }) => current);
  return {
    texts: Array.from({ length: count }, (_, index) =>
      all.map(({ texts }) => texts[index] ?? texts[0]).join(separator),
    ),
    current: currents.includes(undefined) ? undefined : currents.join(separator),
    loss: all.find(({ loss }) => loss)?.loss,
  };
}

export function renderCall(format: Format, name: string, args: readonly unknown[]): Rendered {
  return joined([
    `${name}(`,
    joined(
      args.map((arg) => render(format, arg)),
      ', ',
    ),
    ')',
  ]);
}
