import { basename } from 'node:path';
import { isIdentifier } from '../../messages/print-value.js';
import { Import, Module } from '../source/modules.js';
import { namesOf } from '../source/syntax.js';
import { ClassOutline, isClassNode } from './class-outline.js';

export interface ExportedClass {
  readonly outline: ClassOutline;
  /** What the spec calls it. */
  readonly name: string;
  readonly exportedAs: string;
}

/** The classes that the file declares and exports, each once. */
export function exportedClassesOf(module: Module): ExportedClass[] {
  const found = new Map<ClassOutline, ExportedClass>();
  for (const [exportedAs, exported] of module.exports) {
    const meaning = exported instanceof Import ? undefined : module.meaningOf(exported);
    if (typeof meaning !== 'object' || meaning.module !== module || !isClassNode(meaning.node)) continue;
    if (Reflect.get(meaning.node, 'declare')) continue;
    const outline = ClassOutline.of(meaning.node, module);
    const isNamed = exportedAs !== 'default' && isIdentifier(exportedAs);
    const local = exported instanceof Import ? undefined : namesOf(exported)?.[0];
    const name = isNamed ? exportedAs : (meaning.node.id?.name ?? local ?? nameFromFile(module.path));
    if (!found.has(outline)) found.set(outline, { outline, name, exportedAs });
  }
  return [...found.values()].sort((a, b) => a.outline.node.start! - b.outline.node.start!);
}

function nameFromFile(path: string): string {
  const name = basename(path)
    .replace(/\.\w+$/, '')
    .replace(/(?:^|[\W_]+)(\w?)/g, (_, first: string) => first.toUpperCase());
  return isIdentifier(name) ? name : `Class${name}`;
}
