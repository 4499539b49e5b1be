import { statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import type * as t from '@babel/types';
import { readSourceText } from './source-text.js';
import { bare, boundBy, isAccess, isCall, nameIn, namesOf, parseProgram } from './syntax.js';

/** The name under which a module that is itself one value exports it. */
export const WHOLE_MODULE = '=';

/** What a name stands for: a declaration in a file of the project, something of the platform, or who knows. */
export type Meaning = { readonly module: Module; readonly node: t.Node } | 'platform' | undefined;

const BROWSER_CLASSES = /^(HTML\w*Element|SVG\w*Element|Element|Node|Document|Window|WebSocket|Worker|XMLHttpRequest)$/;
const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.d.ts'];

/** The files that one command reads. Each is parsed once, and none is run. */
export class Modules {
  readonly #byPath = new Map<string, Module | undefined>();

  open(path: string): Module {
    const module = this.#byPath.get(path) ?? new Module(path, readSourceText(path).text.replace(/\r\n?/g, '\n'), this);
    this.#byPath.set(path, module);
    return module;
  }

  /** `undefined` for a file that cannot be read or parsed. */
  tryToOpen(path: string): Module | undefined {
    try {
      return this.open(path);
    } catch {
      return undefined;
    }
  }

  /** What a relative import leads to. One that is broken only makes the spec less exact. */
  imported(from: string, specifier: string): Module | undefined {
    if (!specifier.startsWith('.')) return undefined;
    const base = resolve(dirname(from), specifier);
    const stems = [base.replace(/\.[cm]?[jt]sx?$/, ''), `${base}/index`];
    const candidates = [
      ...(/\.[cm]?[jt]sx?$/.test(base) ? [base] : []),
      ...stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension)),
    ];
    try {
      const path = candidates.find(
        (each) => this.#byPath.has(each) || statSync(each, { throwIfNoEntry: false })?.isFile(),
      );
      return path === undefined ? undefined : this.open(path);
    } catch {
      return undefined;
    }
  }
}

/** One file's declarations, imports and exports. */
export class Module {
  readonly program: t.Program;
  /** By exported name. */
  readonly exports = new Map<string, t.Node | Import>();
  readonly #declarations = new Map<string, t.Node | Import>();
  readonly #stars: string[] = [];

  constructor(
    readonly path: string,
    readonly text: string,
    readonly modules: Modules,
  ) {
    this.program = parseProgram(path, text);
    for (const statement of this.program.body) this.#read(statement);
  }

  /** What an expression or a type's name stands for, through aliases and relative imports. */
  meaningOf(expression: t.Node, depth = 0): Meaning {
    const node = bare(expression);
    if (depth > 20) return undefined;
    if (node.type === 'AssignmentExpression') return this.meaningOf(node.right, depth + 1);
    const [first, ...rest] = namesOf(node) ?? [];
    const declared = first === undefined ? requiredIn(node) : this.#declarations.get(first);
    if (declared instanceof Import) return this.#follow(declared, rest, depth);
    if (first === undefined) return { module: this, node };
    if (!declared) return first in globalThis || BROWSER_CLASSES.test(first) ? 'platform' : undefined;
    return rest.length === 0 ? this.meaningOf(declared, depth + 1) : undefined;
  }

  /** The names that the file declares at its top. */
  get names(): string[] {
    return [...this.#declarations.keys()];
  }

  /** The code by which this file reaches an export of a package, or of the file at an absolute path. */
  nameOf(source: string, exportedAs: string): string | undefined {
    const imports = [...this.#declarations].flatMap(([local, each]) =>
      each instanceof Import &&
      (each.source === source || this.modules.imported(this.path, each.source)?.path === source)
        ? [{ local, name: each.name }]
        : [],
    );
    const isWhole = (name: string): boolean => name === WHOLE_MODULE || name === 'default';
    const own = imports.find(({ name }) => name === exportedAs || (exportedAs === WHOLE_MODULE && isWhole(name)));
    const whole = imports.find(({ name }) => name === WHOLE_MODULE);
    return own?.local ?? (whole && `${whole.local}.${exportedAs}`);
  }

  #follow({ source, name }: Import, rest: readonly string[], depth: number): Meaning {
    if (isBuiltin(source)) return 'platform';
    const [wanted = WHOLE_MODULE, ...deeper] = name === WHOLE_MODULE ? rest : [name, ...rest];
    const module = deeper.length === 0 ? this.modules.imported(this.path, source) : undefined;
    return module ? module.#exported(wanted, depth + 1) : undefined;
  }

  #exported(name: string, depth: number): Meaning {
    const found = this.exports.get(name) ?? (name === 'default' ? this.exports.get(WHOLE_MODULE) : undefined);
    if (depth > 20) return undefined;
    if (found) return found instanceof Import ? this.#follow(found, [], depth) : this.meaningOf(found, depth);
    for (const source of this.#stars) {
      const meaning = this.#follow(new Import(source, name), [], depth + 3);
      if (meaning) return meaning;
    }
    return undefined;
  }

  #read(statement: t.Node): void {
    if (statement.type === 'ImportDeclaration') {
      for (const each of statement.specifiers) {
        const name =
          each.type === 'ImportSpecifier'
            ? nameIn(each.imported, false)!
            : each.type === 'ImportDefaultSpecifier'
              ? 'default'
              : WHOLE_MODULE;
        this.#declarations.set(each.local.name, new Import(statement.source.value, name));
      }
    } else if (statement.type === 'ExportNamedDeclaration') this.#readNamedExport(statement);
    else if (statement.type === 'ExportDefaultDeclaration') {
      this.#declare(statement.declaration);
      this.exports.set('default', statement.declaration);
    } else if (statement.type === 'ExportAllDeclaration') this.#stars.push(statement.source.value);
    else if (statement.type === 'TSExportAssignment') this.exports.set(WHOLE_MODULE, statement.expression);
    else if (statement.type === 'ExpressionStatement') this.#readAssignment(statement.expression);
    else this.#declare(statement);
  }

  #readNamedExport({ declaration, specifiers, source, exportKind }: t.ExportNamedDeclaration): void {
    for (const name of declaration ? this.#declare(declaration) : []) {
      this.exports.set(name, { type: 'Identifier', name });
    }
    for (const each of specifiers) {
      if (each.type !== 'ExportSpecifier' || (!source && [exportKind, each.exportKind].includes('type'))) continue;
      this.exports.set(nameIn(each.exported, false)!, source ? new Import(source.value, each.local.name) : each.local);
    }
  }

  #readAssignment(node: t.Node): void {
    if (node.type !== 'AssignmentExpression' || node.operator !== '=') return;
    this.#readAssignment(node.right);
    const path =
      namesOf(node.left)
        ?.join('.')
        .replace(/^module\.exports\b/, 'exports') ?? '';
    const value = bare(node.right);
    if (path === 'exports' && value.type === 'ObjectExpression') {
      for (const part of value.properties) {
        const name = part.type === 'ObjectProperty' ? nameIn(part.key, part.computed) : undefined;
        if (name !== undefined) this.exports.set(name, (part as t.ObjectProperty).value);
      }
    } else if (path === 'exports') this.exports.set(WHOLE_MODULE, value);
    else if (/^exports\.[^.]+$/.test(path)) this.exports.set(path.slice('exports.'.length), value);
  }

  /** Returns the names that it declares. */
  #declare(node: t.Node): string[] {
    if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference') {
      this.#declarations.set(node.id.name, new Import(node.moduleReference.expression.value, WHOLE_MODULE));
    } else if (node.type === 'VariableDeclaration') {
      return node.declarations.flatMap(({ id, init }) => {
        if (init) this.#readAssignment(init);
        const required = init && requiredIn(init);
        return boundBy(id).map(([name, [key]]) => {
          this.#declarations.set(
            name,
            required
              ? new Import(required.source, key ?? required.name)
              : init && id.type === 'Identifier'
                ? init
                : node,
          );
          return name;
        });
      });
    } else if ('id' in node && node.id?.type === 'Identifier') {
      // A class counts before an interface or a namespace of its name.
      if (node.type === 'ClassDeclaration' || !this.#declarations.has(node.id.name)) {
        this.#declarations.set(node.id.name, node);
      }
      return [node.id.name];
    }
    return [];
  }
}

export class Import {
  constructor(
    readonly source: string,
    readonly name: string,
  ) {}
}

/** `require('a')`, `require('a').b`, or either inside a compiler's helper. */
function requiredIn(node: t.Node): Import | undefined {
  if (isAccess(node)) {
    const [whole, name] = [requiredIn(node.object), nameIn(node.property, node.computed)];
    return whole && name !== undefined ? new Import(whole.source, name) : undefined;
  }
  const [callee, first] = isCall(node) ? [namesOf(node.callee)?.join('.'), node.arguments[0]] : [];
  if (first && /^_+(import|interop|toESM)/.test(callee ?? '')) return requiredIn(first);
  return callee === 'require' && first?.type === 'StringLiteral' ? new Import(first.value, WHOLE_MODULE) : undefined;
}
