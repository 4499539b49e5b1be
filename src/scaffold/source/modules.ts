import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import type * as t from '@babel/types';
import { projectFileFor, typesFileFor } from './resolve-import.js';
import { readSourceText } from './source-text.js';
import { bare, boundBy, isAccess, isCall, isDeclarationFile, nameIn, namesOf, parseProgram } from './syntax.js';

/** The name under which a module that is itself one value exports it. */
export const WHOLE_MODULE = '=';

/** Where a name is declared. */
export interface Declaration {
  readonly module: Module;
  readonly node: t.Node;
  /** For one of a package: the import by which the project reaches it. */
  readonly via?: Import;
  /** Whether an import or export on the way is gone at run time. */
  readonly isTypeOnly?: boolean;
}

/** What a name stands for: a declaration that was read, something of the platform, or who knows. */
export type Meaning = Declaration | 'platform' | undefined;

interface Search {
  readonly depth: number;
  readonly readsPackages: boolean;
}

const BROWSER_CLASSES = /^(HTML\w*Element|SVG\w*Element|Element|Node|Document|Window|WebSocket|Worker|XMLHttpRequest)$/;

/** The files that one command reads. Each is parsed once, and none is run. */
export class Modules {
  readonly #byPath = new Map<string, Module>();
  readonly #byImport = new Map<string, Module | undefined>();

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

  /** The file of the project that an import leads to. One that is broken only makes the spec less exact. */
  imported(from: string, specifier: string): Module | undefined {
    return this.#found(projectFileFor, from, specifier);
  }

  /** The types of the package that an import names. */
  typesOf(from: string, specifier: string): Module | undefined {
    return /^[.#]/.test(specifier) ? undefined : this.#found(typesFileFor, from, specifier);
  }

  #found(find: typeof projectFileFor, from: string, specifier: string): Module | undefined {
    const key = [find.name, dirname(from), specifier].join('\0');
    if (!this.#byImport.has(key)) {
      const path = find(specifier, from);
      this.#byImport.set(key, path === undefined ? undefined : this.tryToOpen(path));
    }
    return this.#byImport.get(key);
  }
}

/** The declarations, imports and exports of one file, or of a namespace in it. */
export class Module {
  readonly program: t.Program;
  /** By exported name. */
  readonly exports = new Map<string, t.Node | Import>();
  /** By name. A namespace may be declared in several blocks. */
  readonly namespaces = new Map<string, Module[]>();
  readonly #typeExports = new Map<string, t.Node>();
  readonly #declarations = new Map<string, t.Node | Import>();
  readonly #stars: Import[] = [];

  constructor(
    readonly path: string,
    readonly text: string,
    readonly modules: Modules,
    private readonly namespace?: { readonly outer: Module; readonly body: t.Statement[] },
  ) {
    this.program = namespace ? { ...namespace.outer.program, body: namespace.body } : parseProgram(path, text);
    for (const statement of this.program.body) this.#read(statement);
  }

  /** The module of the whole file. */
  get file(): Module {
    return this.namespace?.outer.file ?? this;
  }

  /** What an expression stands for, through aliases and the project's own files. */
  meaningOf(expression: t.Node): Meaning {
    return this.#meaningOf(expression, [], { depth: 0, readsPackages: false });
  }

  /** The same, and on through the types of installed packages. */
  typeMeaningOf(expression: t.Node): Meaning {
    return this.#meaningOf(expression, [], { depth: 0, readsPackages: true });
  }

  /** The names that the file declares at its top. */
  get names(): string[] {
    return [...this.#declarations.keys()];
  }

  /** The code by which this file reaches an export of a package, or of the file at an absolute path. */
  nameOf(source: string, exportedAs: string): string | undefined {
    const imports = [...this.#declarations].flatMap(([local, each]) =>
      each instanceof Import &&
      !each.isTypeOnly &&
      (each.source === source || this.modules.imported(this.path, each.source)?.path === source)
        ? [{ local, name: each.name }]
        : [],
    );
    const isWhole = (name: string): boolean => name === WHOLE_MODULE || name === 'default';
    const own = imports.find(({ name }) => name === exportedAs || (exportedAs === WHOLE_MODULE && isWhole(name)));
    const whole = imports.find(({ name }) => name === WHOLE_MODULE);
    return own?.local ?? (whole && `${whole.local}.${exportedAs}`);
  }

  /** @param members The names that follow the expression, as those in a namespace do. */
  #meaningOf(expression: t.Node, members: readonly string[], search: Search): Meaning {
    const node = bare(expression);
    const next = { ...search, depth: search.depth + 1 };
    if (search.depth > 30) return undefined;
    if (node.type === 'AssignmentExpression') return this.#meaningOf(node.right, members, next);
    const [first, ...own] = namesOf(node) ?? [];
    const rest = [...own, ...members];
    const declared = first === undefined ? requiredIn(node) : this.#declarations.get(first);
    if (declared instanceof Import) return this.#follow(declared, rest, next);
    if (first === undefined) return rest.length === 0 ? { module: this, node } : undefined;
    if (!declared && this.namespace) return this.namespace.outer.#meaningOf(node, members, search);
    if (!declared) return first in globalThis || BROWSER_CLASSES.test(first) ? 'platform' : undefined;
    const blocks = rest.length > 0 ? this.namespaces.get(first) : undefined;
    return blocks
      ? blocks.map((block) => block.#exported(rest, next)).find(Boolean)
      : this.#meaningOf(declared, rest, next);
  }

  #follow({ source, name, isTypeOnly }: Import, rest: readonly string[], search: Search): Meaning {
    if (isBuiltin(source)) return 'platform';
    const names = name === WHOLE_MODULE && rest.length > 0 ? rest : [name, ...rest];
    const own = this.modules.imported(this.path, source);
    const module = own ?? (search.readsPackages ? this.modules.typesOf(this.path, source) : undefined);
    const meaning = module ? module.#exported(names, search) : undefined;
    if (typeof meaning !== 'object') return meaning;
    const isErased = isTypeOnly || meaning.isTypeOnly === true;
    // What a package's own types import need not be installed for the project.
    const isOutOfReach = isErased || names.length > 1 || isDeclarationFile(this.path);
    return { ...meaning, isTypeOnly: isErased, ...(!own && { via: new Import(source, names[0]!, isOutOfReach) }) };
  }

  #exported([name, ...rest]: readonly string[], search: Search): Meaning {
    const found = this.exports.get(name!) ?? (name === 'default' ? this.exports.get(WHOLE_MODULE) : undefined);
    const next = { ...search, depth: search.depth + 1 };
    if (search.depth > 30) return undefined;
    if (found) return found instanceof Import ? this.#follow(found, rest, next) : this.#meaningOf(found, rest, next);
    const type = this.#typeExports.get(name!);
    const meaning = type && this.#meaningOf(type, rest, next);
    if (meaning) return typeof meaning === 'object' ? { ...meaning, isTypeOnly: true } : meaning;
    for (const star of this.#stars) {
      // Stars may lead in a circle, and each step multiplies the ways.
      const inStar = this.#follow(star, [name!, ...rest], { ...search, depth: search.depth + 5 });
      if (typeof inStar === 'object') return inStar;
    }
    return undefined;
  }

  #read(statement: t.Node): void {
    if (statement.type === 'ImportDeclaration') {
      for (const each of statement.specifiers) {
        const isType = [statement.importKind, Reflect.get(each, 'importKind')].includes('type');
        this.#declarations.set(each.local.name, new Import(statement.source.value, importedBy(each), isType));
      }
    } else if (statement.type === 'ExportNamedDeclaration') this.#readNamedExport(statement);
    else if (statement.type === 'ExportDefaultDeclaration') {
      this.#declare(statement.declaration);
      this.exports.set('default', statement.declaration);
    } else if (statement.type === 'ExportAllDeclaration') {
      this.#stars.push(new Import(statement.source.value, WHOLE_MODULE, statement.exportKind === 'type'));
    } else if (statement.type === 'TSExportAssignment') this.exports.set(WHOLE_MODULE, statement.expression);
    else if (statement.type === 'ExpressionStatement') this.#readAssignment(statement.expression);
    else this.#declare(statement);
  }

  #readNamedExport({ declaration, specifiers, source, exportKind }: t.ExportNamedDeclaration): void {
    for (const name of declaration ? this.#declare(declaration) : []) {
      this.exports.set(name, { type: 'Identifier', name });
    }
    for (const each of specifiers) {
      const name = nameIn(each.exported, false)!;
      const isTypeOnly = [exportKind, Reflect.get(each, 'exportKind')].includes('type');
      const local = each.type === 'ExportSpecifier' ? each.local : undefined;
      if (source) this.exports.set(name, new Import(source.value, local?.name ?? WHOLE_MODULE, isTypeOnly));
      else if (local) (isTypeOnly ? this.#typeExports : this.exports).set(name, local);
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

  #readNamespace(name: string, inner: t.TSModuleBlock | t.TSModuleDeclaration): void {
    // `namespace A.B {}` exports B from A.
    const body: t.Statement[] =
      inner.type === 'TSModuleBlock'
        ? inner.body
        : [{ type: 'ExportNamedDeclaration', declaration: inner, specifiers: [] }];
    const block = new Module(this.path, this.text, this.modules, { outer: this, body });
    this.namespaces.set(name, [...(this.namespaces.get(name) ?? []), block]);
  }

  /** Returns the names that it declares. */
  #declare(node: t.Node): string[] {
    if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference') {
      this.#declarations.set(node.id.name, new Import(node.moduleReference.expression.value, WHOLE_MODULE));
    } else if (node.type === 'VariableDeclaration') {
      return node.declarations.flatMap(({ id, init }) => {
        if (init) this.#readAssignment(init);
        const required = init && requiredIn(init);
        const declaration = init && id.type === 'Identifier' ? init : node;
        return boundBy(id).map(([name, [key]]) => {
          this.#declarations.set(name, required ? new Import(required.source, key ?? required.name) : declaration);
          return name;
        });
      });
    } else if ('id' in node && node.id?.type === 'Identifier') {
      if (node.type === 'TSModuleDeclaration' && node.body) this.#readNamespace(node.id.name, node.body);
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
    readonly isTypeOnly = false,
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

function importedBy(specifier: t.ImportDeclaration['specifiers'][number]): string {
  if (specifier.type === 'ImportSpecifier') return nameIn(specifier.imported, false)!;
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : WHOLE_MODULE;
}
