import { isAbsolute, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { framesBelow } from '../reflect/call-sites.js';
import { OWN_FOLDER } from '../reflect/own-frames.js';
import { disk } from './disk.js';
import { workingFolder } from './process.js';

const sources = new Map<string, string>();

/**
 * The spec file behind a call to `callee`. Mocha does not say which file it is loading, so this is the outermost
 * of the user's files on the stack, which passes over their helpers.
 */
export function specFileCalling(callee: (...args: never[]) => unknown): string | undefined {
  let outermost: string | undefined;
  for (const { file: name } of framesBelow(callee).filter(({ isAsync }) => !isAsync)) {
    const file = name.startsWith('file:') ? fileURLToPath(name) : name.replace(/\?.*/, '');
    const isRunner =
      file.startsWith('node:internal/modules') ||
      file.startsWith(OWN_FOLDER ?? __filename) ||
      /node_modules.mocha[\\/]/.test(file);
    if (isRunner && outermost) break;
    if (!isRunner && isAbsolute(file) && !(outermost && file.includes('node_modules'))) outermost = file;
  }
  return outermost;
}

/** The TypeScript file that this one was compiled from, where its source map names one that exists. */
export function sourceFileOf(file: string): string {
  if (!sources.has(file)) sources.set(file, (/\.[cm]?js$/.test(file) && mappedSourceOf(file)) || file);
  return sources.get(file)!;
}

function mappedSourceOf(file: string): string | undefined {
  try {
    const link = /^\/\/# sourceMappingURL=(\S+)\s*$(?![^])/m.exec(String(disk.read(file)))?.[1];
    if (!link) return undefined;
    const isInline = link.startsWith('data:');
    const mapUrl = isInline ? pathToFileURL(file) : new URL(link, pathToFileURL(file));
    const map = isInline ? Buffer.from(link.slice(link.indexOf(',') + 1), 'base64') : disk.read(fileURLToPath(mapUrl))!;
    const { sources: listed, sourceRoot = '' }: { sources: string[]; sourceRoot?: string } = JSON.parse(map.toString());
    const source = fileURLToPath(new URL(sourceRoot.replace(/[^/]$/, '$&/') + listed[0], mapUrl));
    return listed.length === 1 && disk.look(source) ? source : undefined;
  } catch {
    // Without a readable map, the file is its own source.
    return undefined;
  }
}

/** A path as messages show it. */
export function shortPath(path: string): string {
  return relative(workingFolder(), path) || '.';
}
