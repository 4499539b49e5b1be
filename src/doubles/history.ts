import type { SinonDouble } from './doubles.js';

export interface PastCall {
  readonly args: unknown[];
  readonly id: number;
  /** What gave out the id. */
  readonly counter: unknown;
}

export function historyOf(double: SinonDouble): PastCall[] {
  // sinon numbers calls per sandbox. Without one, as in `createStubInstance`, each copy of sinon has a count.
  const counter: unknown = Reflect.get(double, 'sinonContext') ?? Reflect.get(double, 'getCall');
  return double.args.map((args, index) => ({ args, id: double.callIds[index]!, counter }));
}

/** The name of the method that the double replaced, or its own. */
export function displayNameOf(double: SinonDouble): string {
  return String(Reflect.get(double, 'displayName') ?? 'stub');
}
