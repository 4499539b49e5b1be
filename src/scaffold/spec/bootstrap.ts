import type * as t from '@babel/types';
import type { PlannedCall } from '../outline/calls.js';
import { ClassOutline } from '../outline/class-outline.js';
import { constructorCallsOf } from '../outline/constructor-calls.js';
import type { ExportedClass } from '../outline/exported-classes.js';
import { constructorOwnerOf, fieldOutlinesOf } from '../outline/fields.js';
import { kindOfType, targetOf, typeParametersOf } from '../outline/value-kinds.js';
import { annotationOf, isHiddenMember } from '../source/syntax.js';
import { exampleByUse, nameOfParameter, placeholderFor, requiredOf } from './values.js';
import { paragraphs, Writer } from './writer.js';

export interface Bootstrap {
  readonly lines: readonly string[];
  /** By a parameter's position: the variable that holds its fake, since only a `#private` field does otherwise. */
  readonly variables: ReadonlyMap<number, string>;
}

/** The function that makes a target, with a fake for each collaborator. */
export function bootstrapFor(
  { outline, name }: ExportedClass,
  functionName: string,
  calls: readonly PlannedCall[],
  writer: Writer,
): Bootstrap {
  const { isTyped } = writer.style;
  const owner = constructorOwnerOf(outline);
  const [signature] = owner?.constructors ?? [];
  const isClosed = Reflect.get(outline.node, 'abstract') === true || isHiddenMember(signature);
  // The parameters of a constructor from a package are not known here.
  const isReflected = isTyped && (isClosed || (!owner && outline.hasUnknownBase));
  const fields = fieldOutlinesOf(outline);
  const origins = calls.flatMap(({ steps, name: called, on }) =>
    on === 'instance' ? (fields.get(steps[0]?.key ?? called)?.from ?? []) : [],
  );
  const all = (signature?.params ?? []).filter(({ type }) => type !== 'RestElement');
  const count = Math.max(requiredOf(all).length, ...origins.map(({ index }) => index + 1));

  const variables = new Map<number, string>();
  const [declarations, assignments]: [string[], string[]] = [[], []];
  const args = all.slice(0, count).map((parameter, index) => {
    const value = argumentFor(parameter, index, owner!, outline, writer, isReflected);
    const isShy = calls.some(
      ({ steps }) => steps[0]?.key.startsWith('#') && fields.get(steps[0].key)?.from?.index === index,
    );
    if (!isShy) return value;
    const variable = writer.unusedName(nameOfParameter(parameter) ?? 'collaborators');
    variables.set(index, variable);
    const held =
      isReflected || outline.node.typeParameters
        ? 'any'
        : `NonNullable<ConstructorParameters<typeof ${name}>[${index}]>`;
    declarations.push(writer.statement(`let ${variable}${isTyped ? `: ${held}` : ''}`));
    assignments.push(writer.statement(`${variable} = ${value}`));
    return variable;
  });

  const generics = [...typeParametersOf(outline.node)].map(() => 'any').join(', ');
  const type = name + (generics && `<${generics}>`);
  let made = isReflected
    ? `${writer.call(`Reflect.construct(${name}, `, args, 1, '[]')})`
    : writer.call(`new ${type}`, args, 1);
  const abstract = outline.chain
    .flatMap(({ methods }) => methods)
    .filter((method) => method.role === 'abstract' && outline.find(method.name, false)[0] === method);
  if (abstract.length > 0) {
    const members = abstract.map((method) => `${method.isSymbol ? `[${method.name}]` : writer.key(method.name)}() {}`);
    made = writer.call('Object.assign', [made, `{ ${members.join(', ')} }`], 1);
  }
  const result = isTyped ? `: ${type}` : '';
  const note = !owner && outline.hasUnknownBase ? ['// Give it what the constructor of its base class needs.'] : [];
  const body = writer.indented([...assignments, ...note, writer.statement(`return ${made}`)]);
  return { variables, lines: paragraphs(declarations, [`function ${functionName}()${result} {`, ...body, '}']) };
}

function argumentFor(
  parameter: t.Node,
  index: number,
  owner: ClassOutline,
  outline: ClassOutline,
  writer: Writer,
  isUnchecked: boolean,
): string {
  const { isTyped } = writer.style;
  const holders = [...fieldOutlinesOf(outline)].filter(([, { from }]) => from?.index === index);
  const field = holders.find(([, { from }]) => from!.keys.length === 0)?.[0];
  const name = nameOfParameter(parameter);
  const value = kindOfType(annotationOf(targetOf(parameter)), owner.module, typeParametersOf(owner.node));
  const keysBelow = ([first, ...keys]: readonly string[]): string[] | false =>
    first === 'this' && keys[0] === field && field !== undefined && keys.slice(1);
  const constructor = owner.constructors.at(-1)!;
  const inConstructor = (names: readonly string[]): readonly string[] | false =>
    names[0] === name && name !== undefined ? names.slice(1) : keysBelow(names);
  const uses = [
    ...outline.chain.map(({ node }) => exampleByUse(node.body, keysBelow)),
    exampleByUse(constructor, inConstructor),
  ];
  const guess = value.kind === 'unknown' ? (uses.find((use) => use && use !== '{}') ?? uses.find(Boolean)) : undefined;

  if (value.kind === 'function' || guess === '() => {}') return isTyped ? `() => ${writer.use('TODO')}` : '() => {}';
  if (value.kind === 'data') return placeholderFor(parameter, value, undefined, writer);
  const isCollaborator =
    value.kind === 'object' ||
    guess === '{}' ||
    name === undefined ||
    holders.some(([, { from }]) => from!.keys.length > 0);
  const isNamedType = annotationOf(targetOf(parameter))?.type === 'TSTypeReference';
  if (!isCollaborator && !isNamedType) {
    if (isTyped) return placeholderFor(parameter, value, undefined, writer);
    return guess === "''" ? writer.text(name!) : (guess ?? `/* ${name} */ undefined`);
  }

  const label = (field ?? name ?? 'collaborators').replace(/^#/, '');
  const called = constructorCallsOf(outline).flatMap((call) => (call.index === index ? [call.keys] : []));
  if (called.length > 0) return fakeThatAnswers(label, called, writer);
  // The compiler infers a fake's type only from a parameter that is plainly an object.
  const isKnownObject =
    !isTyped || isUnchecked || (value.kind === 'object' && isNamedType && requiredOf([parameter]).length > 0);
  return `${writer.use('fake')}${isKnownObject ? '' : '<any>'}(${writer.text(label)})`;
}

/** What the constructor calls cannot wait for a test to stub it. */
function fakeThatAnswers(label: string, paths: readonly (readonly string[])[], writer: Writer): string {
  const { isTyped } = writer.style;
  const members = [...new Set(paths.map(([key]) => key!))].map((key) => {
    const deeper = paths.flatMap(([first, ...rest]) => (first === key && rest.length > 0 ? [rest] : []));
    const answer = isTyped ? `() => ${writer.use('TODO')}` : '() => ({})';
    return `${writer.key(key)}: ${deeper.length > 0 ? fakeThatAnswers(key, deeper, writer) : answer}`;
  });
  return `${writer.use('fake')}${isTyped ? '<any>' : ''}(${writer.text(label)}, { ${members.join(', ')} })`;
}
