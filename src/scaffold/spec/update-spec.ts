import type * as t from '@babel/types';
import { shortPath } from '../../host/spec-file.js';
import { UsageError } from '../../messages/errors.js';
import { keyOf, type MethodOutline } from '../outline/class-outline.js';
import type { ExportedClass } from '../outline/exported-classes.js';
import { constructorOwnerOf, fieldOutlinesOf } from '../outline/fields.js';
import { Module } from '../source/modules.js';
import { bare, boundBy, isCall, isFunctionValue, nameIn, namesOf, nodesIn, parseProgram } from '../source/syntax.js';
import { blockFor, describableOf } from './blocks.js';
import { importsFor, placeholderDeclaration, suiteFor } from './new-spec.js';
import { nameOfParameter } from './values.js';
import { type Style, styleOf, Writer } from './writer.js';

export interface Update {
  readonly text: string;
  /** Such as `Orders#total`. */
  readonly added: readonly string[];
  readonly gone: readonly string[];
}

/** A `describeClass` or one of its kin, as it stands in a spec. */
interface Suite {
  readonly call: t.CallExpression;
  readonly body: t.ArrowFunctionExpression | t.FunctionExpression;
  readonly className: string;
  readonly describer: string | undefined;
  readonly isStaticOnly: boolean;
}

/** Adds lines for the methods that have no block. Every line that is there stays as it is. */
export function updatedSpec(
  path: string,
  text: string,
  classes: readonly ExportedClass[],
  specifier: string,
  style: Style,
): Update {
  const program = parseProgram(path, text);
  const isModule = style.isTyped || program.sourceType === 'module';
  const writer = new Writer({ ...style, ...styleOf(text.replaceAll('\r', '')), isModule });
  const taken = new Set(program.body.flatMap(namesDeclaredBy));
  const declared = new Set(taken);
  const insertions: [offset: number, lines: string[]][] = [];
  const [added, gone, unimported]: [string[], string[], ExportedClass[]] = [[], [], []];
  const suites = nodesIn(program).flatMap(asSuite);

  for (const exported of classes) {
    const subject = { ...exported, name: localNameOf(exported, program, specifier) ?? exported.name };
    const { outline, name } = subject;
    const own = suites.filter(({ className }) => className === name);
    const blocks = own.flatMap((suite) => blocksIn(suite, outline.module));
    const label = (member: Pick<MethodOutline, 'name' | 'isStatic'>): string =>
      `${exported.name}${member.isStatic ? '.' : '#'}${member.name}`;
    const missing = describableOf(outline).filter((method) => !blocks.some((block) => label(block) === label(method)));
    const exists = (block: (typeof blocks)[number]): boolean =>
      block.name === 'constructor' ||
      outline.find(block.name, block.isStatic).length > 0 ||
      (!block.isStatic && fieldOutlinesOf(outline).has(block.name));
    gone.push(
      ...blocks
        .filter((block) => !exists(block))
        .map((block) => label(block) + (outline.hasUnknownBase ? ', unless it is inherited' : '')),
    );
    added.push(...missing.map(label));

    if (own.length === 0) {
      if (!declared.has(name.split('.')[0]!)) unimported.push(subject);
      insertions.push([text.length, ['', ...suiteFor(subject, true, taken, writer)]]);
    } else if (missing.length > 0) insertions.push(blocksInto(own, missing, subject, text, path, writer));
  }

  for (const name of declared) writer.needs.delete(name as never);
  const lastImport = program.body.findLast(
    (node) =>
      node.type === 'ImportDeclaration' ||
      /\brequire\(/.test(node.type === 'VariableDeclaration' ? text.slice(node.start!, node.end!) : ''),
  );
  const placeholder = placeholderDeclaration(writer);
  const afterImports = lastImport ? text.indexOf('\n', lastImport.end!) + 1 || text.length : 0;
  insertions.unshift([
    afterImports,
    [...importsFor(unimported, specifier, writer), ...(placeholder.length > 0 ? ['', ...placeholder] : [])],
  ]);
  return { text: inserted(text, insertions), added, gone };
}

function asSuite(call: t.Node): Suite[] {
  if (call.type !== 'CallExpression') return [];
  const callee = namesOf(isCall(call.callee) ? call.callee.callee : call.callee)?.join('.') ?? '';
  const [first, body] = [call.arguments[0], call.arguments.at(-1)];
  if (!/\b(describeClass|describeStaticClass|describe\.class)\b/.test(callee) || !first || !isFunctionValue(body)) {
    return [];
  }
  const describer = body.params[0] && nameOfParameter(body.params[0]);
  return [{ call, body, className: namesOf(first)?.join('.') ?? '', describer, isStaticOnly: /static/i.test(callee) }];
}

function blocksIn(
  { body, describer, isStaticOnly }: Suite,
  module: Module,
): Pick<MethodOutline, 'name' | 'isStatic'>[] {
  return nodesIn(body).flatMap((node) => {
    const [first, ...variants] = (isCall(node) && namesOf(node.callee)) || [];
    const argument = first !== undefined && first === describer ? (node as t.CallExpression).arguments[0] : undefined;
    const key = argument && keyOf(bare(argument), true, module);
    return key ? [{ name: key.name, isStatic: isStaticOnly || variants.includes('static') }] : [];
  });
}

/** Before the closing line of a suite that can take them. */
function blocksInto(
  suites: readonly Suite[],
  missing: readonly MethodOutline[],
  subject: ExportedClass,
  text: string,
  path: string,
  writer: Writer,
): [number, string[]] {
  const lineStartOf = ({ body }: Suite): number => text.lastIndexOf('\n', body.end! - 1) + 1;
  const marginOf = (suite: Suite): string => text.slice(lineStartOf(suite), suite.body.end! - 1);
  const suite = suites.findLast(
    (each) =>
      each.describer &&
      each.body.body.type === 'BlockStatement' &&
      !marginOf(each).trim() &&
      (!each.isStaticOnly || missing.every(({ isStatic }) => isStatic)),
  );
  if (!suite) {
    throw new UsageError(
      `${shortPath(path)}:${suites[0]!.call.loc!.start.line}: No block can be added to ${subject.name} without changing a line.\n` +
        '  Give it a describeClass whose body takes describeMethod, and closes with a brace on a line of its own.',
    );
  }
  const place = {
    subject,
    describer: suite.describer!,
    isStaticOnly: suite.isStaticOnly,
    variables: variablesIn(text, subject),
  };
  const lines = writer.indented(missing.flatMap((method) => ['', ...blockFor(method, place, writer)]));
  return [lineStartOf(suite), lines.map((line) => line && marginOf(suite) + line)];
}

/** The variables that the spec keeps under the names of the constructor's parameters. */
function variablesIn(text: string, { outline }: ExportedClass): Map<number, string> {
  const names = (constructorOwnerOf(outline)?.constructors[0]?.params ?? []).map(nameOfParameter);
  return new Map(names.flatMap((name, index) => (name && text.includes(`let ${name}`) ? [[index, name]] : [])));
}

/** What the spec calls a class that it imports under another name. */
function localNameOf({ exportedAs }: ExportedClass, program: t.Program, specifier: string): string | undefined {
  const stem = (path: string): string => path.replace(/\.[cm]?[jt]sx?$/, '');
  const imports = program.body.flatMap((node) =>
    node.type === 'ImportDeclaration' && stem(node.source.value) === stem(specifier) ? node.specifiers : [],
  );
  const whole = imports.find(({ type }) => type === 'ImportNamespaceSpecifier');
  const own = imports.find(
    (each) =>
      (each.type === 'ImportSpecifier'
        ? nameIn(each.imported, false)
        : each.type === 'ImportDefaultSpecifier' && 'default') === exportedAs,
  );
  return own?.local.name ?? (whole && `${whole.local.name}.${exportedAs}`);
}

function namesDeclaredBy(node: t.Node): string[] {
  if (node.type === 'ImportDeclaration') return node.specifiers.map(({ local }) => local.name);
  if (node.type === 'VariableDeclaration') {
    return node.declarations.flatMap(({ id }) => boundBy(id).map(([name]) => name));
  }
  return 'id' in node && node.id?.type === 'Identifier' ? [node.id.name] : [];
}

function inserted(text: string, insertions: readonly [number, readonly string[]][]): string {
  const end = text.includes('\r\n') ? '\r\n' : '\n';
  let [result, from] = ['', 0];
  for (const [offset, lines] of insertions.toSorted(([a], [b]) => a - b)) {
    if (lines.length === 0) continue;
    result += text.slice(from, offset);
    result +=
      (result && !result.endsWith('\n') ? end : '') +
      lines
        .flatMap((line) => line.split('\n'))
        .map((line) => line + end)
        .join('');
    from = offset;
  }
  return result + text.slice(from);
}
