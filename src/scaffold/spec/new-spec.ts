import { callsOf } from '../outline/calls.js';
import type { ExportedClass } from '../outline/exported-classes.js';
import { namesOf } from '../source/syntax.js';
import { blockFor, constructorBlockFor, describableOf } from './blocks.js';
import { bootstrapFor } from './bootstrap.js';
import { importLines } from './imports.js';
import type { TestProvider } from './test-provider.js';
import { paragraphs, Writer } from './writer.js';

/** The whole spec of one file's classes. */
export function newSpec(classes: readonly ExportedClass[], writer: Writer, provider?: TestProvider): string {
  const suites = classes
    .map((exported) => asImported(exported, writer))
    .map((subject) => suiteFor(subject, classes.length > 1, writer, provider));
  return `${paragraphs(importLines(writer), placeholderDeclaration(writer), ...suites).join('\n')}\n`;
}

/** Imports a class, and gives it under the name that it then has in the spec. */
export function asImported(exported: ExportedClass, writer: Writer): ExportedClass {
  return { ...exported, name: writer.classNamed({ ...exported, source: exported.outline.module.path }) };
}

/** @param isOneOfSeveral Whether the name `bootstrap` alone would not do. */
export function suiteFor(
  subject: ExportedClass,
  isOneOfSeveral: boolean,
  writer: Writer,
  provider?: TestProvider,
): string[] {
  const { outline, name } = subject;
  const methods = describableOf(outline);
  const isStaticOnly =
    methods.length > 0 && methods.every(({ isStatic }) => isStatic) && outline.unknownKeys.length === 0;
  const functionName = writer.unusedName(isOneOfSeveral ? `bootstrap${name.split('.').at(-1)}` : 'bootstrap');
  const calls = methods.flatMap((method) => callsOf(method, outline));
  const bootstrap = isStaticOnly
    ? undefined
    : (provider?.bootstrapFor?.(subject, functionName, writer) ?? bootstrapFor(subject, functionName, calls, writer));
  const describer = isStaticOnly ? 'describeStatic' : 'describeMethod';
  const place = { subject, describer, isStaticOnly, variables: bootstrap?.variables ?? new Map() };

  const options = `{ strict: true, exhaustive: true, warnings: ${writer.text('fail')} }`;
  // The compiler would take an instance with a `then` for a promise of the target.
  const isThenable =
    outline.find('then', false).length > 0 ||
    outline.chain.some(({ node }) => node.superClass && namesOf(node.superClass)?.[0] === 'Promise');
  const typeArguments = isThenable && writer.style.isTyped ? `<typeof ${name}.prototype, typeof ${name}>` : '';
  const start = isStaticOnly
    ? `${writer.use('describeStaticClass')}(${name}`
    : `${writer.use('describeClass')}${typeArguments}(${name}, ${functionName}`;
  const notes = outline.unknownKeys.map(
    (key) => `// The member [${key.replace(/\s+/g, ' ')}] needs a block too. Only running the class tells its key.`,
  );
  const constructorBlock = constructorBlockFor(place, writer, provider);
  const blocks = paragraphs(
    constructorBlock,
    ...methods.map((method) => blockFor(method, place, writer, provider)),
    notes,
  );
  return paragraphs(
    bootstrap?.lines ?? [],
    writer.withBody(`${start}, ${options}, (${methods.length + constructorBlock.length > 0 ? describer : ''})`, blocks),
  );
}

export function placeholderDeclaration(writer: Writer): string[] {
  return writer.needsPlaceholder
    ? ['/** Replace each use with a real value. */', writer.statement('const TODO = {} as never')]
    : [];
}
