import { printWarning } from '../../host/warnings.js';
import type { Isolation } from '../../isolation/isolation.js';
import { toError } from '../../messages/errors.js';
import { isolatingScope } from '../../mocha/current-run.js';
import { CURRENT_FORMAT, type Format } from '../format.js';
import { serialiseAs } from './pretty-format.js';
import { type PrintOptions, Serialiser } from './serialise.js';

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
const STALE = 'it has arguments that changed after their call';

type Options = Pick<PrintOptions, 'masks' | 'states'>;

/** A value by the rules of a file, and by today's for when that file is rewritten. */
export function render(format: Format, value: unknown, options: Options = {}): Rendered {
  if (format === CURRENT_FORMAT) return literal(printCurrent(value, options).text);
  const { masks, states } = options;
  // Masks came with format 2, and have no earlier text.
  const rules = masks ? 2 : format;
  const texts = rules === 2 ? [new Serialiser({ format: 2, masks }).print(value)] : serialiseAs(rules, value);
  try {
    const { text, isHiddenBy } = printCurrent(value, options);
    if (isHiddenBy[rules === 'jest' ? 1 : rules]) return { texts, current: text, loss: LOSS };
    const isStale = states?.size && text !== new Serialiser({ isLenient: true }).print(value);
    return { texts, current: text, loss: isStale ? STALE : undefined };
  } catch (error) {
    masks?.rejectUnused();
    return { texts, current: undefined, loss: `${LOSS}. ${toError(error).message}` };
  }
}

function printCurrent(value: unknown, options: Options): { text: string; isHiddenBy: Serialiser['isHiddenBy'] } {
  const serialiser = new Serialiser(options);
  const text = serialiser.print(value);
  for (const name of areWarningsOff() ? [] : serialiser.unread) {
    printWarning(
      `on the snapshots of ${name}`,
      'Its instances have private state, which cannot be read and so could change unnoticed.\n' +
        '  Say how to print them with snapshot.addSerializer.',
    );
  }
  return { text, isHiddenBy: serialiser.isHiddenBy };
}

export function areWarningsOff(): boolean {
  return (isolatingScope() as Isolation | undefined)?.plan.warnings === 'off';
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

export function renderCall(
  format: Format,
  name: string,
  args: readonly unknown[],
  states?: Options['states'],
): Rendered {
  return joined([
    `${name}(`,
    joined(
      args.map((arg) => render(format, arg, { states })),
      ', ',
    ),
    ')',
  ]);
}
