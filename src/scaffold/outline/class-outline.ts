import type * as t from '@babel/types';
import { quote } from '../../messages/stub-line.js';
import { Import, Module, WHOLE_MODULE } from '../source/modules.js';
import { annotationOf, isCall, isFunctionValue, isHiddenMember, nameIn, namesOf } from '../source/syntax.js';
import { functionIn, holdsNoFunction } from './function-fields.js';
import { memberIn } from './members.js';
import { isClassKind, isPromiseType, type ValueKind } from './value-kinds.js';

/** A method, an accessor, or a field that is given a function where it is declared. */
export interface MethodOutline {
  /** Its name, or for a symbol the code that gives it. */
  readonly name: string;
  readonly isSymbol: boolean;
  readonly role: 'method' | 'get' | 'set' | 'abstract';
  readonly isStatic: boolean;
  readonly isHidden: boolean;
  readonly isAsync: boolean;
  /** The code, unless it is abstract. */
  readonly code: t.Function | undefined;
  /** The signature that callers see: the first overload. */
  readonly signature: t.Node & { readonly params: readonly t.Node[] };
  readonly owner: ClassOutline;
}

const outlines = new WeakMap<t.Class, ClassOutline>();

/** What a class declares, and what it extends. */
export class ClassOutline {
  readonly methods: MethodOutline[] = [];
  /** The source of computed keys that only running the file could tell. */
  readonly unknownKeys: string[] = [];
  /** `undefined` without a base, and `'unknown'` for one from a package or a call. */
  base: ClassOutline | 'platform' | 'unknown' | undefined;

  static of(node: t.Class, module: Module): ClassOutline {
    return outlines.get(node) ?? new ClassOutline(node, module);
  }

  private constructor(
    readonly node: t.Class,
    readonly module: Module,
  ) {
    outlines.set(node, this);
    for (const part of node.body.body) this.#readPart(part);
    this.#readAssignments();
    this.#readExportsOnClass();
    const base = node.superClass && module.meaningOf(node.superClass);
    if (base === 'platform') this.base = base;
    else if (node.superClass) {
      const outline = base && isClassNode(base.node) ? ClassOutline.of(base.node, base.module) : undefined;
      this.base = outline && !outline.chain.includes(this) ? outline : 'unknown';
    }
  }

  /** Itself and the bases that could be read. */
  get chain(): ClassOutline[] {
    return [this, ...(this.base instanceof ClassOutline ? this.base.chain : [])];
  }

  get hasUnknownBase(): boolean {
    return this.chain.at(-1)!.base === 'unknown';
  }

  /** The overloads first, and the one with the code last. */
  get constructors(): (t.ClassMethod | t.TSDeclareMethod)[] {
    return this.node.body.body.filter((part): part is t.ClassMethod => 'kind' in part && part.kind === 'constructor');
  }

  /** The nearest of that name, with its other half if it is an accessor. */
  find(name: string, isStatic: boolean): MethodOutline[] {
    const own = this.methods.filter((method) => method.name === name && method.isStatic === isStatic);
    return own.length > 0 || !(this.base instanceof ClassOutline) ? own : this.base.find(name, isStatic);
  }

  /** Whether the expression names this class. */
  isNamedBy(expression: t.Node): boolean {
    if (expression.type === 'Identifier' && expression.name === this.node.id?.name) return true;
    const meaning = this.module.meaningOf(expression);
    return typeof meaning === 'object' && meaning.node === this.node;
  }

  #readPart(part: t.ClassBody['body'][number]): void {
    if (!('key' in part) || ('kind' in part && part.kind === 'constructor')) return;
    const signature = 'params' in part ? part : this.#codeIn(part.value, nameIn(part.key, false));
    if (!signature) return;
    const key = keyOf(part.key, 'computed' in part && part.computed, this.module);
    if (!key) return void this.unknownKeys.push(this.module.text.slice(part.key.start!, part.key.end!));
    const isAbstract = 'abstract' in part && part.abstract === true;
    const accessor = 'kind' in part && (part.kind === 'get' || part.kind === 'set') ? part.kind : undefined;
    const role = accessor ?? (isAbstract ? 'abstract' : 'method');
    const isHidden = isHiddenMember(part);
    // An optional method may have no code at all.
    if (signature.type === 'TSDeclareMethod' && signature.optional && !isAbstract) return;
    this.#add({ ...key, role, isStatic: part.static === true, isHidden }, signature);
  }

  /** Arrow functions that the constructor assigns, and `Cls.prototype.name = function` after the class. */
  #readAssignments(): void {
    const constructor = this.constructors.at(-1);
    const statements = [
      ...(constructor?.type === 'ClassMethod' ? constructor.body.body : []),
      ...this.module.program.body,
    ];
    for (const statement of statements) {
      const node = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
      const code =
        node?.type === 'AssignmentExpression' ? this.#codeIn(node.right, namesOf(node.left)?.at(-1)) : undefined;
      const [first, ...path] = (code && namesOf((node as t.AssignmentExpression).left)) || [];
      if (!code || first === undefined || (first !== 'this' && !this.isNamedBy({ type: 'Identifier', name: first }))) {
        continue;
      }
      const isStatic = first !== 'this' && path[0] !== 'prototype';
      const [name, deeper] = first === 'this' || isStatic ? path : path.slice(1);
      if (
        name === undefined ||
        deeper !== undefined ||
        this.methods.some((each) => each.name === name && each.isStatic === isStatic)
      ) {
        continue;
      }
      this.#add(
        {
          name,
          isSymbol: false,
          role: 'method',
          isStatic,
          isHidden: memberIn({ kind: 'object', declaration: this }, name)?.isHidden ?? false,
        },
        code,
      );
    }
  }

  /** Where the class is its CommonJS module, the functions exported beside it are its statics. */
  #readExportsOnClass(): void {
    const whole = this.module.exports.get(WHOLE_MODULE);
    if (!whole || whole instanceof Import || !this.isNamedBy(whole)) return;
    for (const [name, value] of this.module.exports) {
      const meaning = value instanceof Import ? undefined : this.module.meaningOf(value);
      const node = typeof meaning === 'object' && meaning.module === this.module ? meaning.node : undefined;
      if (isFunctionValue(node) || node?.type === 'FunctionDeclaration') {
        this.#add({ name, isSymbol: false, role: 'method', isStatic: true, isHidden: false }, node);
      }
    }
  }

  #codeIn(value: t.Node | null | undefined, field: string | undefined): ReturnType<typeof functionIn> {
    const code = functionIn(value, this.module);
    const isWrapped = code !== undefined && code !== value;
    return isWrapped && field !== undefined && holdsNoFunction(field, this.node, this.module) ? undefined : code;
  }

  #add(
    facts: Pick<MethodOutline, 'name' | 'isSymbol' | 'role' | 'isStatic' | 'isHidden'>,
    node: t.Function | t.TSDeclareMethod,
  ): void {
    const at = this.methods.findIndex(
      ({ name, role, isStatic }) => name === facts.name && role === facts.role && isStatic === facts.isStatic,
    );
    const signature = this.methods[at]?.signature ?? node;
    const isAsync = !node.generator && (node.async === true || isPromiseType(annotationOf(node.returnType)));
    this.methods[at < 0 ? this.methods.length : at] = {
      ...facts,
      isAsync,
      signature,
      code: node.type === 'TSDeclareMethod' ? undefined : node,
      owner: this,
    };
  }
}

/** Whether the kind is a class that has methods with code, and this one without. */
export function isAbstractIn(kind: ValueKind, name: string): boolean {
  if (!isClassKind(kind)) return false;
  const outline = ClassOutline.of(kind.declaration.node as t.Class, kind.declaration.module);
  const hasCode = outline.chain.some(({ methods }) =>
    methods.some(({ role, isStatic }) => role === 'method' && !isStatic),
  );
  return hasCode && outline.find(name, false)[0]?.role === 'abstract';
}

export function isClassNode(node: t.Node): node is t.Class {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

/** A key as a name, or as code that gives its symbol in a spec. */
export function keyOf(
  key: t.Node,
  computed: boolean | undefined,
  module: Module,
): Pick<MethodOutline, 'name' | 'isSymbol'> | undefined {
  const name = nameIn(key, computed);
  if (name !== undefined) return { name, isSymbol: false };
  const path = namesOf(key)?.join('.') ?? '';
  if (/^Symbol\.\w+$/.test(path)) return { name: path, isSymbol: true };
  if (/\binspect\.custom$/.test(path)) return { name: "Symbol.for('nodejs.util.inspect.custom')", isSymbol: true };
  const meaning = module.meaningOf(key);
  const node = typeof meaning === 'object' ? meaning.node : undefined;
  if (node?.type === 'StringLiteral') return { name: node.value, isSymbol: false };
  const [description] = node && isCall(node) && namesOf(node.callee)?.join('.') === 'Symbol.for' ? node.arguments : [];
  return description?.type === 'StringLiteral'
    ? { name: `Symbol.for(${quote(description.value)})`, isSymbol: true }
    : undefined;
}
