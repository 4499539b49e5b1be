import { printWarning } from '../host/warnings.js';
import { OWN_FOLDER } from '../reflect/own-frames.js';

/** Other versions of this package read it too, so its fields keep their names and meanings. */
interface SharedByCopies {
  /** The options that `configure` has set. */
  defaults: object;
  /** Where the first copy was loaded from. */
  readonly folder: string | undefined;
}

const KEY = Symbol.for('mocha-solitary.shared');

/** A workspace may load two copies of this package, and `configure` must reach the describers of both. */
export const sharedByCopies: SharedByCopies = ((globalThis as { [KEY]?: SharedByCopies })[KEY] ??= {
  defaults: {},
  folder: OWN_FOLDER,
});

if (sharedByCopies.folder !== OWN_FOLDER) {
  printWarning(
    'of two copies of this package',
    `One is in ${sharedByCopies.folder}\nand one in ${OWN_FOLDER}\n` +
      "They share what configure sets, but one does not see the other's fakes or root hooks, so a test may pass wrongly.\n" +
      'Install one version for the whole workspace, as with `npm dedupe`.',
  );
}
