import type * as t from '@babel/types';
import { shortPath } from '../../host/spec-file.js';
import { UsageError } from '../../messages/errors.js';
import { keyOf, type MethodOutline } from '../outline/class-outline.js';
import type { ExportedClass } from '../outline/exported-classes.js';
import { constructorOwnerOf, fieldOutlinesOf } from '../outline/fields.js';
import { nameOfParameter } from '../outline/parameters.js';
import { Module } from '../source/modules.js';
import { bare, isCall, namesOf, nodesIn } from '../source/syntax.js';
import { type BlockPlace, blockFor, constructorBlockFor, describableOf } from './blocks.js';
import { misfitsIn } from './bootstrap-fit.js';
import { importLines } from './imports.js';
import { asImported, placeholderDeclaration, suiteFor } from './new-spec.js';
import { type Suite, suitesAbout } from './suites.js';
import type { TestProvider } from './test-provider.js';
import { Writer } from './writer.js';

export interface Update {
  readonly text: string;
  /** Such as `Orders#total`. */
  readonly added: readonly string[];
  readonly gone: readonly string[];
  /** A sentence for each bootstrap that its constructor no longer fits. */
  readonly misfits: readonly string[];
}

/** Adds lines for the methods that have no block. Every line that is there stays as it is. */
export function updatedSpec(
  spec: Module,
  classes: readonly ExportedClass[],
  writer: Writer,
  provider?: TestProvider,
): Update {
  const { text } = spec;
  const insertions: [offset: number, lines: string[]][] = [];
  const [added, gone, misfits]: [string[], string[], string[]] = [[], [], []];

  for (const exported of classes) {
    const { outline } = exported;
    const own = suitesAbout(exported, spec);
    const subject = own[0] ? { ...exported, name: own[0].className } : asImported(exported, writer);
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
    misfits.push(...new Set(own.flatMap((suite) => misfitsIn(suite, exported, spec))));

    if (own.length === 0) insertions.push([text.length, ['', ...suiteFor(subject, true, writer, provider)]]);
    else {
      const hasConstructor = blocks.some((block) => block.name === 'constructor');
      const blocksAt = (place: BlockPlace): string[][] => [
        hasConstructor ? [] : constructorBlockFor(place, writer, provider),
        ...missing.map((method) => blockFor(method, place, writer, provider)),
      ];
      insertions.push(blocksInto(own, missing, blocksAt, subject, spec, writer));
    }
  }

  const placeholder = spec.names.includes('TODO') ? [] : placeholderDeclaration(writer);
  insertions.unshift([
    endOfImports(spec),
    [...importLines(writer), ...(placeholder.length > 0 ? ['', ...placeholder] : [])],
  ]);
  return { text: inserted(text, insertions), added, gone, misfits };
}

/** After the imports at the top, and in any case after a shebang and `'use strict'`, which hold only where they are. */
function endOfImports({ program, text }: Module): number {
  const isImport = (node: t.Node): boolean =>
    node.type.includes('Import') ||
    (node.type === 'VariableDeclaration' && /\brequire\(/.test(text.slice(node.start!, node.end!)));
  const last = program.body.findLast(isImport) ?? program.directives.at(-1) ?? program.interpreter;
  if (!last) return 0;
  // More code on the same line may go on into the next.
  const rest = /^[ \t]*(\/\/.*)?(\r?\n|$)/.exec(text.slice(last.end!));
  return last.end! + (rest?.[0].length ?? 0);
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
  blocksAt: (place: BlockPlace) => string[][],
  subject: ExportedClass,
  { text, path }: Module,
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
  if (!suite && missing.length === 0) return [0, []];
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
  const lines = writer.indented(blocksAt(place).flatMap((block) => (block.length > 0 ? ['', ...block] : [])));
  return [lineStartOf(suite), lines.map((line) => line && marginOf(suite) + line)];
}

/** The variables that the spec keeps under the names of the constructor's parameters. */
function variablesIn(text: string, { outline }: ExportedClass): Map<number, string> {
  const names = (constructorOwnerOf(outline)?.constructors[0]?.params ?? []).map(nameOfParameter);
  return new Map(names.flatMap((name, index) => (name && text.includes(`let ${name}`) ? [[index, name]] : [])));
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
