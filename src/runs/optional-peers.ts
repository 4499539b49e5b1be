import { mainExport } from '../host/load-module.js';

/** Either way of loading may miss a peer that the other finds, as `import` does one on `NODE_PATH`. */
const OUT_OF_REACH = ['ERR_MODULE_NOT_FOUND', 'ERR_REQUIRE_ESM'];

/** Every copy of an optional peer: none where it is not installed, and two where `import` and `require` differ. */
export async function loadCopies<Peer>(name: string): Promise<Peer[]> {
  const copies = new Set<Peer>();
  for (const load of isInstalled(name) ? [() => import(name), () => require(name)] : []) {
    try {
      copies.add(mainExport(await load()));
    } catch (error) {
      if (!OUT_OF_REACH.includes((error as NodeJS.ErrnoException).code!)) throw error;
    }
  }
  return [...copies];
}

function isInstalled(name: string): boolean {
  try {
    return Boolean(require.resolve(name));
  } catch {
    return false;
  }
}
