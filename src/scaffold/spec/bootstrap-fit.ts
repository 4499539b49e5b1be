import type * as t from '@babel/types';
import { ClassOutline, isClassNode } from '../outline/class-outline.js';
import type { ExportedClass } from '../outline/exported-classes.js';
import { constructorOwnerOf } from '../outline/fields.js';
import { membersOf } from '../outline/members.js';
import { kindOfParameter, nameOfParameter, requiredOf } from '../outline/parameters.js';
import { isClassKind, targetOf, type ValueKind } from '../outline/value-kinds.js';
import { Module } from '../source/modules.js';
import { bare, isCall, nameIn, namesOf, nodesIn } from '../source/syntax.js';
import { isNamedBy, type Suite } from './suites.js';

/** For each `new` in a suite's bootstrap that the constructor no longer fits: its line, and why. */
export function misfitsIn({ call }: Suite, exported: ExportedClass, spec: Module): string[] {
  const { outline } = exported;
  const owner = constructorOwnerOf(outline);
  const given = call.arguments.length > 2 ? spec.meaningOf(call.arguments[1]!) : undefined;
  if (typeof given !== 'object' || given.module !== spec || (!owner && outline.chain.at(-1)!.base)) return [];
  return nodesIn(given.node).flatMap((node) => {
    if (node.type !== 'NewExpression' || !isNamedBy(node.callee, exported, spec)) return [];
    if (node.arguments.some(({ type }) => type === 'SpreadElement')) return [];
    const signatures = owner?.constructors ?? [{ ...outline.node, params: [] }];
    const faults = signatures.map((signature) => faultOf(node.arguments, signature, owner ?? outline, spec));
    return faults.every(Boolean)
      ? [
          `The constructor of ${exported.name} no longer fits the bootstrap in line ${node.loc!.start.line}: ${faults[0]}.`,
        ]
      : [];
  });
}

function faultOf(
  args: readonly t.Node[],
  signature: t.Node & { readonly params: readonly t.Node[] },
  owner: ClassOutline,
  spec: Module,
): string | undefined {
  const { params } = signature;
  const names = params.map((parameter, index) => nameOfParameter(parameter) ?? `parameter ${index + 1}`);
  const missing = names.slice(args.length, requiredOf(params).length);
  if (missing.length > 0) return `it also takes ${missing.join(', ')}`;
  if (args.length > params.length && params.at(-1)?.type !== 'RestElement') {
    return `it takes ${params.length} argument${params.length === 1 ? '' : 's'}, and gets ${args.length}`;
  }
  for (const [index, parameter] of params.slice(0, args.length).entries()) {
    const arg = bare(args[index]!);
    const kind = kindOfParameter(parameter, signature, owner);
    const [faked] =
      isCall(arg) && namesOf(arg.callee)?.join('.') === spec.nameOf('mocha-solitary', 'fake') ? arg.arguments : [];
    if (faked && (kind.kind === 'data' || isFakeOfAnother(faked, index, names) || isOtherClass(faked, kind, spec))) {
      return `${names[index]} gets ${spec.text.slice(arg.start!, faked.end!)})`;
    }
    const keys: (string | false | undefined)[] =
      arg.type === 'ObjectExpression'
        ? arg.properties.map((part) => 'key' in part && nameIn(part.key, part.computed))
        : [false];
    const required = isClassKind(kind) || !keys.every(Boolean) ? [] : requiredKeysOf(parameter, kind);
    const lacking = required.filter((key) => !keys.includes(key));
    if (lacking.length > 0) return `${names[index]} lacks ${lacking.join(', ')}`;
  }
  return undefined;
}

function isFakeOfAnother(faked: t.Node, index: number, names: readonly string[]): boolean {
  return faked.type === 'StringLiteral' && faked.value !== names[index] && names.includes(faked.value);
}

function isOtherClass(faked: t.Node, kind: ValueKind, spec: Module): boolean {
  const meaning = spec.meaningOf(faked);
  if (!isClassKind(kind) || typeof meaning !== 'object' || !isClassNode(meaning.node)) return false;
  const given = ClassOutline.of(meaning.node, meaning.module);
  return (
    !given.hasUnknownBase && !given.chain.some(({ node }) => node === kind.declaration.node || node.implements?.length)
  );
}

/** By its type, or else those that an untyped pattern takes with no default. */
function requiredKeysOf(parameter: t.Node, kind: ValueKind): string[] {
  if (kind.kind === 'object') {
    return [...membersOf(kind).byName].flatMap(([key, member]) => (member().mayBeLeftOut ? [] : [key]));
  }
  const pattern = targetOf(parameter);
  return (pattern.type === 'ObjectPattern' ? pattern.properties : []).flatMap((part) =>
    part.type === 'ObjectProperty' && part.value.type !== 'AssignmentPattern'
      ? (nameIn(part.key, part.computed) ?? [])
      : [],
  );
}
