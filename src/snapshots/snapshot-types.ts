import type { Plugin } from 'pretty-format';
import type { Mask } from './values/masks.js';

/**
 * A plugin of pretty-format, as Jest takes them.
 *
 * @example
 * const money: Serializer = { test: (value) => value instanceof Money, serialize: (value) => `€${value.amount}` };
 */
export type Serializer = Plugin;

/**
 * Where a snapshot is kept, and what of its value varies.
 *
 * @example
 * snapshot({ name: 'header', file: 'pages' }, render(header));
 */
export interface SnapshotOptions {
  /** Follows the test's title in the key, which then does not depend on the order of the test's snapshots. */
  name?: string;
  /** Sends it to `<spec file>.<file>.snap`, beside the spec's first snapshot file. */
  file?: string;
  /** By path, such as `'lines.*.at'`: what a value that varies must be. A placeholder is stored for it. */
  mask?: Readonly<Record<string, Mask>>;
}

/** An array is spread, so a lone argument that is an array must be wrapped. */
type Input<Args extends unknown[]> =
  Readonly<Args> | ([Args[0]] extends Args ? Exclude<Args[0], readonly unknown[]> : never);

export interface Snapshot {
  /** A table of what an async function makes of each input. Await it. */
  <Args extends unknown[]>(
    fn: (...args: Args) => PromiseLike<unknown>,
    ...inputs: [Input<NoInfer<Args>>, ...Input<NoInfer<Args>>[]]
  ): Promise<void>;
  /** A table of what a function returns or throws for each input. An array input is spread. */
  <Args extends unknown[]>(
    fn: (...args: Args) => unknown,
    ...inputs: [Input<NoInfer<Args>>, ...Input<NoInfer<Args>>[]]
  ): void;
  (where: string | SnapshotOptions, value: unknown): void;
  (value: unknown): void;
  /**
   * Snapshots the calls that the stubs on the target, its class and its fakes have received, in order.
   *
   * @param target The target, the class or struct of a static block, or one stub.
   * @example
   * await target.place('ada', lines);
   * snapshot.calls(target);
   */
  calls(target: object): void;
  /**
   * Says how to print some values, in every snapshot from now on. The latest serialiser is asked first.
   *
   * @example
   * snapshot.addSerializer({ test: (value) => value instanceof Blob, serialize: (blob) => `Blob(${blob.size})` });
   */
  addSerializer(plugin: Serializer): void;
}
