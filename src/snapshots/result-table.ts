import { NotMockedError } from '../guards/not-mocked-error.js';
import { serialise } from '../messages/serialise.js';
import { type AnyFunction, isThenable } from '../reflect/values.js';

export function printCall(name: string, args: readonly unknown[]): string {
  return `${name}(${args.map(serialise).join(', ')})`;
}

/** A line per input, with what the function made of it. A promise only where the function returns one. */
export function resultTable(fn: AnyFunction, inputs: readonly unknown[]): string | Promise<string> {
  const lines = inputs.map((input) => {
    const args = Array.isArray(input) ? input : [input];
    // Printed first, as the function may change its arguments.
    const call = printCall('', args);
    const line = (verb: string, value: unknown): string => {
      if (value instanceof NotMockedError) throw value;
      return `${call} ${verb} ${serialise(value)}`;
    };
    let result: unknown;
    try {
      result = fn(...args);
    } catch (error) {
      return line('throws', error);
    }
    if (!isThenable(result)) return line('returns', result);
    return Promise.resolve(result).then(
      (value) => line('resolves', value),
      (error: unknown) => line('rejects', error),
    );
  });
  if (lines.every((line) => typeof line === 'string')) return lines.join('\n');
  return Promise.all(lines.map(async (line) => line)).then((settled) => settled.join('\n'));
}
