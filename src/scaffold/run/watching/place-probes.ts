import type * as t from '@babel/types';
import { isClassNode } from '../../outline/class-outline.js';
import { bare, childrenOf, isAccess, isCall, isFunctionValue, nameIn, nodesIn } from '../../source/syntax.js';
import { conditionsOf } from '../conditions.js';
import type { Position, Subject } from './orders.js';
import { marked, PROBES } from './probe-marks.js';

// Wrapping a program's objects or callbacks would change their identity, and so what the program does. Its code is
// given probes instead, each of which hands its value through. Text is only ever inserted, and no line moves.

export interface Insertion {
  readonly offset: number;
  readonly at: Position;
  readonly text: string;
}

export interface ProbedFile {
  /** Tells this file's branches from those of others. Absent where it holds no subject, so that calls alone matter. */
  readonly id: number | undefined;
  /** Where a node stands in its source. */
  placeOf(node: t.Node): number;
  /** The source of a class, and its place among the subjects if it is one. */
  identify(node: t.Class): { file: string; subject: Subject | undefined };
}

type Access = t.MemberExpression | t.OptionalMemberExpression;

/** The insertions for a program, in the order of their offsets. `Probes` says what each of them does. */
export function placeProbes(program: t.Program, file: ProbedFile): Insertion[] {
  const placer = new Placer(file);
  // Node reads the top level of a module to find its exports, and no method is running while that is.
  const isOutside = (node: t.Node): boolean => !isClassNode(node) && !('params' in node);
  for (const node of nodesIn(program, isOutside).flatMap(childrenOf)) {
    if (!isOutside(node)) placer.visit(node, undefined);
  }
  return placer.insertions.sort((a, b) => a.offset - b.offset);
}

class Placer {
  readonly insertions: Insertion[] = [];
  /** What goes around a node, outermost first. A parent decides that before the node is visited. */
  readonly #wraps = new Map<t.Node, [before: string, after: string][]>();
  /** What goes just inside the braces of a node. */
  readonly #linings = new Map<t.Node, [first: string, last: string]>();
  /** The accesses that belong to a longer chain, or that are no reads. */
  readonly #settled = new Set<t.Node>();
  readonly #tested = new Set<t.Node>();

  constructor(private readonly file: ProbedFile) {}

  visit(node: t.Node, subject: Subject | undefined): void {
    if (isClassNode(node)) subject = this.#class(node);
    else if (isCall(node)) this.#call(node);
    else if (node.type === 'AwaitExpression') this.#await(node);
    else if (node.type === 'ForOfStatement') this.#probe(node.right, 'iterated(', `,${node.await})`);
    else if (isAccess(node) && !this.#settled.has(node)) this.#read(node);
    for (const each of unreadIn(node)) this.#settle(each);
    if (this.file.id !== undefined) this.#branches(node);
    if (subject) this.#field(node, subject);

    const wraps = this.#wraps.get(node) ?? [];
    const [first, last] = this.#linings.get(node) ?? ['', ''];
    for (const [before] of wraps) this.#insert(node, 'start', 0, before);
    this.#insert(node, 'start', 1, first);
    for (const child of childrenOf(node)) this.visit(child, subject);
    this.#insert(node, 'end', -1, last);
    for (const [, after] of wraps.toReversed()) this.#insert(node, 'end', 0, after);
  }

  #class(node: t.Class): Subject | undefined {
    const { file, subject } = this.file.identify(node);
    const index = subject?.members[0]!.subject;
    const watching = subject ? `,${index},${this.file.id}` : '';
    this.#inside(node.body, `static{${PROBES}.declared(this,${JSON.stringify(file)}${watching})}`, '');
    if (!subject) return undefined;
    const start = `const ${PROBES}Call=${PROBES}.constructing(${index},new.target,arguments);try{`;
    const end = `}catch(error){throw ${PROBES}Call.fail(error)}finally{${PROBES}Call.end(()=>this)}`;
    const constructor = node.body.body.find((part) => part.type === 'ClassMethod' && part.kind === 'constructor');
    if (constructor) this.#inside((constructor as t.ClassMethod).body, start, end);
    else this.#inside(node.body, `constructor(){${start}${node.superClass ? 'super(...arguments)' : ''}${end}}`, '');
    return subject;
  }

  /** A method that is written as a field, in the class or by its constructor. */
  #field(node: t.Node, { members }: Subject): void {
    const [name, value] = fieldSetBy(node) ?? [];
    const member = members.find((each) => each.name === name);
    if (member && value) this.#probe(value, `field(${member.subject},${JSON.stringify(name)},this,`);
  }

  #call(node: t.CallExpression | t.OptionalCallExpression): void {
    const callee = bare(node.callee);
    const literals = node.arguments.reduce((mask, arg, index) => mask | (isFunctionValue(arg) ? 1 << index : 0), 0);
    if (callee.type === 'Identifier') {
      if (!/^(eval|require|__name)$/.test(callee.name)) this.#probe(callee, 'callee(', `,${literals})`);
    } else if (isAccess(callee)) {
      const name = nameIn(callee.property, callee.computed);
      if (callee.object.type === 'Super' || (isThis(callee.object) && name?.startsWith('#'))) {
        this.#settled.add(callee);
        this.#probe(callee, 'own(', `,${literals},this,${JSON.stringify(name)})`);
      } else this.#chain(callee, `,${literals}`);
    }
  }

  #await(node: t.AwaitExpression): void {
    this.#probe(node, 'resumed(');
    this.#probe(node.argument, 'awaited(');
  }

  #read(node: Access): void {
    const isEnvironment = isAccess(node.object) && nameIn(node.object.property, node.object.computed) === 'env';
    if (this.file.id !== undefined || isEnvironment) this.#chain(node, '');
  }

  /** Probes `a.b.c` at its root, which leaves optional links and the order of evaluation to the language. */
  #chain(end: Access, rest: string): void {
    let [root, links]: [t.Node, number] = [end, 0];
    for (; isAccess(root) && root.property.type !== 'PrivateName' && root.object.type !== 'Super'; links++) {
      this.#settled.add(root);
      root = root.object;
    }
    this.#settled.add(end);
    // Parentheses would end an optional chain that began further left.
    if (links > 0 && !root.type.startsWith('Optional')) this.#probe(root, 'via(', `,${links}${rest})`);
  }

  #settle(node: t.Node | null): void {
    for (let link = node && bare(node); link && isAccess(link); link = bare(link.object)) this.#settled.add(link);
  }

  #branches(node: t.Node): void {
    const place = (at: t.Node): string => `${this.file.id},${this.file.placeOf(at)}`;
    const test = (at: t.Node, probe: string): void => this.#probe(at, `${probe}(${place(at)},`);
    const reached = (at: t.Node): string => `${PROBES}.reached(${place(at)});`;
    for (const { operand, isDefaulted } of conditionsOf(node)) {
      if (!this.#tested.has(operand)) test(operand, isDefaulted ? 'defaulted' : 'tested');
      this.#tested.add(operand);
    }
    if (node.type === 'AssignmentPattern' && !isFunctionValue(node.right)) test(node.right, 'reached');
    else if (node.type === 'ArrowFunctionExpression' && node.body.type !== 'BlockStatement') test(node.body, 'reached');
    else if (node.type === 'BlockStatement' || node.type === 'SwitchCase') {
      const [first] = node.type === 'SwitchCase' ? node.consequent : node.body;
      if (first) this.#wrap(first, reached(first), '');
      else if (node.type === 'BlockStatement') this.#inside(node, reached(node), '');
    } else if (/^(For|While|DoWhile)/.test(node.type)) {
      const { body } = node as t.Loop;
      if (body.type !== 'BlockStatement') this.#wrap(body, `{${reached(body)}`, '}');
    }
  }

  #probe(node: t.Node, before: string, after = ')'): void {
    const isList = node.type === 'SequenceExpression';
    this.#wrap(node, `${PROBES}.${before}${isList ? '(' : ''}`, `${isList ? ')' : ''}${after}`);
  }

  #wrap(node: t.Node, before: string, after: string): void {
    this.#wraps.set(node, [...(this.#wraps.get(node) ?? []), [before, after]]);
  }

  #inside(node: t.Node, first: string, last: string): void {
    const [earlier, later] = this.#linings.get(node) ?? ['', ''];
    this.#linings.set(node, [earlier + first, last + later]);
  }

  #insert(node: t.Node, edge: 'start' | 'end', shift: number, code: string): void {
    const { line, column } = node.loc![edge];
    if (code) this.insertions.push({ offset: node[edge]! + shift, at: [line, column + shift], text: marked(code) });
  }
}

function fieldSetBy(node: t.Node): [name: string | undefined, value: t.Node | null | undefined] | undefined {
  if (node.type === 'ClassProperty') return [nameIn(node.key, node.computed), node.value];
  if (node.type !== 'AssignmentExpression' || !isAccess(node.left) || !isThis(node.left.object)) return undefined;
  return [nameIn(node.left.property, node.left.computed), node.right];
}

function isThis(node: t.Node): boolean {
  return node.type === 'ThisExpression';
}

/** The children that are written to, or whose form the language depends on. */
function unreadIn(node: t.Node): readonly (t.Node | null)[] {
  switch (node.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return [node.left];
    case 'UpdateExpression':
    case 'RestElement':
      return [node.argument];
    case 'UnaryExpression':
      return node.operator === 'delete' ? [node.argument] : [];
    case 'ArrayPattern':
      return node.elements;
    case 'ObjectPattern':
      return node.properties.map((part) => (part.type === 'ObjectProperty' ? part.value : null));
    case 'NewExpression':
      return [node.callee];
    case 'TaggedTemplateExpression':
      return [node.tag];
    default:
      return [];
  }
}
