import { NotMockedError } from '../guards/not-mocked-error.js';
import { type AnyFunction, isThenable } from '../reflect/values.js';
import type { Format } from './format.js';
import { joined, type Rendered, render, renderCall } from './values/rendering.js';

/** A line per input, with what the function made of it. A promise only where the function returns one. */
export function resultTable(format: Format, fn: AnyFunction, inputs: readonly unknown[]): Rendered | Promise<Rendered> {
  const lines = inputs.map((input) => {
    const args = Array.isArray(input) ? input : [input];
    // Printed first, as the function may change its arguments.
    const call = renderCall(format, '', args);
    const line = (verb: string, value: unknown): Rendered => {
      if (value instanceof NotMockedError) throw value;
      return joined([call, verb, render(format, value)], ' ');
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
  if (lines.every((line): line is Rendered => !isThenable(line))) return joined(lines, '\n');
  return Promise.all(lines.map(async (line) => line)).then((settled) => joined(settled, '\n'));
}
