import { originalOf } from '../doubles/originals.js';
import { builtinModule } from '../reflect/platform.js';

const fs = builtinModule<typeof import('node:fs')>('fs');
const readFileSync = originalOf(fs, 'readFileSync');
const texts = new Map<string, string>();

/** The text of a source file, by its path or URL, or none. It serves the wording of messages, never a verdict. */
export function textOfSpec(file: string): string {
  if (!texts.has(file)) {
    try {
      texts.set(file, String(readFileSync?.(file.startsWith('file:') ? new URL(file) : file, 'utf8') ?? ''));
    } catch {
      texts.set(file, '');
    }
  }
  return texts.get(file)!;
}

/** The texts of these files, and of the TypeScript files that they import by a relative path. */
export function textsAround(files: Iterable<string>): string[] {
  return [...files].flatMap((file) => {
    const text = textOfSpec(file);
    const folder = file.replace(/[^\\/]*$/, '');
    const imported = [...text.matchAll(/\bfrom ['"](\.[^'"]*?)(?:\.([cm]?)[jt]sx?)?['"]/g)];
    return [text, ...imported.map(([, path, kind = '']) => textOfSpec(`${folder}${path}.${kind}ts`))];
  });
}
