import { callsOf } from '../outline/calls.js';
import type { ExportedClass } from '../outline/exported-classes.js';
import { WHOLE_MODULE } from '../source/modules.js';
import { namesOf } from '../source/syntax.js';
import { blockFor, describableOf } from './blocks.js';
import { bootstrapFor, unusedName } from './bootstrap.js';
import { paragraphs, type Style, Writer } from './writer.js';

const OWN_NAMES = [
  'describeClass',
  'describeStaticClass',
  'describeMethod',
  'describeStatic',
  'fake',
  'stub',
  'TODO',
  'it',
  'target',
];

/** The whole spec of one file's classes. */
export function newSpec(classes: readonly ExportedClass[], specifier: string, style: Style): string {
  const writer = new Writer(style);
  const taken = new Set([...OWN_NAMES, ...classes.map(({ name }) => name)]);
  const suites = classes.map((subject) => suiteFor(subject, classes.length > 1, taken, writer));
  return `${paragraphs(importsFor(classes, specifier, writer), placeholderDeclaration(writer), ...suites).join('\n')}\n`;
}

/** @param isOneOfSeveral Whether the name `bootstrap` alone would not do. */
export function suiteFor(
  subject: ExportedClass,
  isOneOfSeveral: boolean,
  taken: Set<string>,
  writer: Writer,
): string[] {
  const { outline, name } = subject;
  const methods = describableOf(outline);
  const isStaticOnly =
    methods.length > 0 && methods.every(({ isStatic }) => isStatic) && outline.unknownKeys.length === 0;
  const functionName = unusedName(isOneOfSeveral ? `bootstrap${name}` : 'bootstrap', taken);
  const calls = methods.flatMap((method) => callsOf(method, outline));
  const bootstrap = isStaticOnly ? undefined : bootstrapFor(subject, functionName, calls, taken, writer);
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
  const blocks = paragraphs(...methods.map((method) => blockFor(method, place, writer)), notes);
  return paragraphs(
    bootstrap?.lines ?? [],
    writer.withBody(`${start}, ${options}, (${methods.length > 0 ? describer : ''})`, blocks),
  );
}

/** Those of the library that the writer has used, and then those of the classes. */
export function importsFor(classes: readonly ExportedClass[], specifier: string, writer: Writer): string[] {
  const { isModule, isTyped } = writer.style;
  const line = (bindings: string, source: string): string =>
    writer.statement(
      isModule
        ? `import ${bindings} from ${writer.text(source)}`
        : `const ${bindings} = require(${writer.text(source)})`,
    );
  const named = (names: readonly string[], source: string): string[] =>
    names.length > 0 ? [line(`{ ${names.join(', ')} }`, source)] : [];
  const isAlone = ({ exportedAs }: ExportedClass): boolean =>
    exportedAs === WHOLE_MODULE || (exportedAs === 'default' && isModule);
  const bindingOf = ({ name, exportedAs }: ExportedClass): string =>
    name === exportedAs ? name : `${writer.key(exportedAs)}${isModule ? ' as' : ':'} ${name}`;
  return [
    ...named(
      (['describeClass', 'describeStaticClass', 'fake'] as const).filter((name) => writer.needs.has(name)),
      'mocha-solitary',
    ),
    ...named(writer.needs.has('stub') ? ['stub'] : [], 'mocha-solitary/sinon'),
    ...classes
      .filter(isAlone)
      .map(({ name, exportedAs }) =>
        isTyped && exportedAs === WHOLE_MODULE
          ? writer.statement(`import ${name} = require(${writer.text(specifier)})`)
          : line(name, specifier),
      ),
    ...named(classes.filter((each) => !isAlone(each)).map(bindingOf), specifier),
  ];
}

export function placeholderDeclaration(writer: Writer): string[] {
  return writer.needs.has('TODO')
    ? ['/** Replace each use with a real value. */', writer.statement('const TODO = {} as never')]
    : [];
}
