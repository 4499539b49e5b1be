import { bareCodeOf } from '../../../reflect/bare-code.js';

const known = new WeakMap<object, (string | undefined)[]>();

/** As far as a function's text tells them, to find the secrets among its arguments. A pattern has no name. */
export function parameterNamesOf(fn: object): (string | undefined)[] {
  if (!known.has(fn)) {
    const [, single, several = ''] = /^(?:async )?([\w$]+)\s*=>|\(([^)]*)/.exec(bareCodeOf(fn)) ?? [];
    const parameters = (single ?? several).replace(/\{[^}]*\}|\[[^\]]*\]/g, '').split(',');
    known.set(
      fn,
      parameters.map((parameter) => /^\s*([\w$]+)/.exec(parameter)?.[1]),
    );
  }
  return known.get(fn)!;
}
