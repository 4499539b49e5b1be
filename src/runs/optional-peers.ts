/**
 * Every copy of an optional peer that specs may be using: none where it is not installed,
 * and two where `import` and `require` differ, as they do for sinon.
 */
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

function mainExport<Peer>(loaded: Peer & { default?: Peer }): Peer {
  return loaded.default ?? loaded;
}

function isInstalled(name: string): boolean {
  try {
    require.resolve(name);
    return true;
  } catch {
    return false;
  }
}
