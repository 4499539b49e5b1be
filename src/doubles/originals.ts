import { isDouble } from './doubles.js';

interface Replacement {
  readonly wrappedMethod?: unknown;
  /** On the functions of a fake clock, which keeps each original under its name with an underscore. */
  readonly clock?: Readonly<Record<string, unknown>>;
}

/** The function of the platform that stands there, or that sinon replaced. `undefined` where a double hides it. */
export function originalOf<Holder extends object, Name extends keyof Holder & string>(
  holder: Holder | undefined,
  name: Name,
): Holder[Name] | undefined {
  let standing: unknown = holder?.[name];
  while (typeof standing === 'function') {
    const { wrappedMethod, clock } = standing as Replacement;
    if (!clock && !isDouble(standing)) return standing as Holder[Name];
    standing = wrappedMethod ?? clock?.[`_${name}`];
  }
  return undefined;
}
