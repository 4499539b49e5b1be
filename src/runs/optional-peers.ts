import { mainExport } from '../host/load-module.js';

/** Every copy of an optional peer: none where it is not installed, and two where `import` and `require` differ. */
export async function loadCopies<Peer>(name: string): Promise<Peer[]> {
  if (!isInstalled(name)) return [];
  const copies = new Set<Peer>([mainExport(await import(name))]);
  try {
    copies.add(mainExport(require(name)));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_REQUIRE_ESM') throw error;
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
