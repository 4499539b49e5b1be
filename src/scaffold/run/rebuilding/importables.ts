import { isClassNode } from '../../outline/class-outline.js';
import { type ExportedClass, exportedClassesOf } from '../../outline/exported-classes.js';
import type { Module } from '../../source/modules.js';
import { nodesIn } from '../../source/syntax.js';
import { type ClassName, inputsOf, outputsOf, type Recording, thingsIn } from '../recording.js';
import { classKeyOf, type Importable } from './orders.js';

export function importableOf({ name, exportedAs, outline }: ExportedClass, as: ClassName): Importable {
  return { ...as, source: outline.module.path, exportedAs, inner: name.split('.').slice(1) };
}

/** The classes in these recordings that their own file exports, or that the subject's file takes from a package. */
export function importablesIn(recordings: readonly Recording[], module: Module): Importable[] {
  const things = thingsIn(recordings.flatMap((each) => [...inputsOf(each), ...outputsOf(each)]));
  const names = new Map([...things].flatMap(({ classes }) => classes.map((cls) => [classKeyOf(cls), cls] as const)));
  return [...names.values()].flatMap((cls) =>
    cls.file ? exportedFrom(cls, cls.file, module) : takenFromPackage(cls, module),
  );
}

function exportedFrom(cls: ClassName, file: string, { modules }: Module): Importable[] {
  // Compilers put an underscore before a class that names itself.
  const isIt = ({ name, outline }: ExportedClass): boolean =>
    [cls.name, cls.name.replace(/^_/, '')].includes(outline.node.id?.name ?? name);
  const module = modules.tryToOpen(file);
  const exported = module && exportedClassesOf(module).find(isIt);
  return exported ? [importableOf(exported, cls)] : [];
}

function takenFromPackage(cls: ClassName, module: Module): Importable[] {
  const source = nodesIn(module.program, (node) => !isClassNode(node))
    .flatMap((node) => (node.type === 'StringLiteral' && !node.value.startsWith('.') ? [node.value] : []))
    .find((text) => module.nameOf(text, cls.name));
  return source ? [{ ...cls, source, exportedAs: cls.name, inner: [] }] : [];
}
