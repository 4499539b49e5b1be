import { basename } from 'node:path';
import type * as t from '@babel/types';
import { isIdentifier } from '../../messages/print-value.js';
import { Import, Module } from '../source/modules.js';
import { isDeclarationFile, namesOf } from '../source/syntax.js';
import { ClassOutline, isClassNode } from './class-outline.js';
import { isClassKind, type ValueKind } from './value-kinds.js';

export interface ExportedClass {
  readonly outline: ClassOutline;
  /** What the spec calls it, with the namespaces that it is in. */
  readonly name: string;
  readonly exportedAs: string;
}

/** A class by its import: a package or an absolute path, the export, and the name from there on. */
export type ClassImport = Omit<ExportedClass, 'outline'> & { readonly source: string };

/** The classes that the file declares and exports, each once. */
export function exportedClassesOf(module: Module): ExportedClass[] {
  const found = new Map<ClassOutline, ExportedClass>();
  for (const each of classesIn(module)) if (!found.has(each.outline)) found.set(each.outline, each);
  return [...found.values()].sort((a, b) => a.outline.node.start! - b.outline.node.start!);
}

/** How a spec can import the class that a type names. */
export function importedClassOf(kind: ValueKind): ClassImport | undefined {
  if (!isClassKind(kind)) return undefined;
  const { module, node, via } = kind.declaration;
  if (via) {
    const name = via.name !== 'default' && isIdentifier(via.name) ? via.name : (node as t.Class).id?.name;
    return via.isTypeOnly || !name ? undefined : { source: via.source, exportedAs: via.name, name };
  }
  const exported = isDeclarationFile(module.path) ? [] : exportedClassesOf(module.file);
  const own = exported.find(({ outline }) => outline.node === node);
  return own && { ...own, source: module.path };
}

function classesIn(module: Module): ExportedClass[] {
  return [...module.exports].flatMap(([exportedAs, exported]): ExportedClass[] => {
    if (exported instanceof Import) return [];
    const local = namesOf(exported)?.[0];
    const meaning = module.meaningOf(exported);
    const declared = typeof meaning === 'object' && meaning.module.file === module.file ? meaning : undefined;
    const node =
      declared && isClassNode(declared.node) && !Reflect.get(declared.node, 'declare') ? declared.node : undefined;
    const isNamed = exportedAs !== 'default' && isIdentifier(exportedAs);
    const name = isNamed ? exportedAs : (node?.id?.name ?? local ?? nameFromFile(module.path));
    const inner = (module.namespaces.get(local ?? '') ?? []).flatMap(classesIn);
    return [
      ...(node ? [{ outline: ClassOutline.of(node, declared!.module), name, exportedAs }] : []),
      ...inner.map((each) => ({ ...each, name: `${name}.${each.name}`, exportedAs })),
    ];
  });
}

function nameFromFile(path: string): string {
  const name = basename(path)
    .replace(/\.\w+$/, '')
    .replace(/(?:^|[\W_]+)(\w?)/g, (_, first: string) => first.toUpperCase());
  return isIdentifier(name) ? name : `Class${name}`;
}
