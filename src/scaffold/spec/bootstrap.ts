import type * as t from '@babel/types';
import type { PlannedCall } from '../outline/calls.js';
import { demandOnParameter } from '../outline/class-demands.js';
import { ClassOutline } from '../outline/class-outline.js';
import type { ExportedClass } from '../outline/exported-classes.js';
import { constructorOwnerOf, fieldOutlinesOf } from '../outline/fields.js';
import { kindOfParameter, nameOfParameter, requiredOf } from '../outline/parameters.js';
import { RESULT } from '../outline/paths.js';
import { mayBeNullish, targetOf, typeParametersOf } from '../outline/value-kinds.js';
import { annotationOf, isHiddenMember } from '../source/syntax.js';
import { Values } from './values.js';
import type { Wanted } from './wanted.js';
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

  const values = new Values(writer, 'bootstrap');
  const variables = new Map<number, string>();
  const [declarations, assignments]: [string[], string[]] = [[], []];
  const args = all.slice(0, count).map((parameter, index) => {
    const value = values.codeFor({ ...wantedFor(parameter, index, outline), isChecked: isTyped && !isReflected });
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

function wantedFor(parameter: t.Node, index: number, outline: ClassOutline): Omit<Wanted, 'isChecked'> {
  const owner = constructorOwnerOf(outline)!;
  const demand = demandOnParameter(outline, index);
  const holders = [...fieldOutlinesOf(outline)].filter(([, { from }]) => from?.index === index);
  const field = holders.find(([, { from }]) => from!.keys.length === 0)?.[0];
  const isSpreadOverFields = holders.some(([, { from }]) => from!.keys.length > 0 && !from!.keys.includes(RESULT));
  return {
    name: (field ?? nameOfParameter(parameter) ?? 'options').replace(/^#/, ''),
    kind: kindOfParameter(parameter, owner.node, owner),
    demand,
    isOptional: requiredOf([parameter]).length === 0 || mayBeNullish(annotationOf(targetOf(parameter))),
    isTakenApart: targetOf(parameter).type === 'ObjectPattern' || (isSpreadOverFields && !demand.hasMethods),
  };
}
