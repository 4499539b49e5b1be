import { callsOf, type PlannedCall } from '../outline/calls.js';
import { ClassOutline, type MethodOutline } from '../outline/class-outline.js';
import type { ExportedClass } from '../outline/exported-classes.js';
import { fieldOutlinesOf } from '../outline/fields.js';
import { kindOfType, targetOf, typeParametersOf } from '../outline/value-kinds.js';
import { annotationOf, boundBy } from '../source/syntax.js';
import type { TestProvider } from './test-provider.js';
import { placeholderFor, requiredOf } from './values.js';
import { paragraphs, Writer } from './writer.js';

/** Where a block is written. */
export interface BlockPlace {
  readonly subject: ExportedClass;
  /** The name of the describer, and whether that is one of statics alone. */
  readonly describer: string;
  readonly isStaticOnly: boolean;
  readonly variables: ReadonlyMap<number, string>;
}

/** The members that get a block: all that the class declares, and that a guard can stand for. */
export function describableOf(outline: ClassOutline): MethodOutline[] {
  return outline.methods.filter(({ role, name, code }) => role === 'method' && code && !name.startsWith('#'));
}

/** A method's block, with the provider's tests or else a placeholder. */
export function blockFor(method: MethodOutline, place: BlockPlace, writer: Writer, provider?: TestProvider): string[] {
  const { isStatic, isSymbol, isHidden, name } = method;
  const provided = provider?.testsFor(method, place, writer);
  const tests =
    provided && 'tests' in provided
      ? paragraphs(...provided.tests)
      : [...(provided ? writer.comment(provided.reason, 2) : []), ...placeholderTest(method, place, writer)];
  const variant = `${isStatic && !place.isStaticOnly ? '.static' : ''}${isHidden || isLooseSymbol(method, writer) ? '.private' : ''}`;
  return writer.withBody(`${place.describer}${variant}(${isSymbol ? name : writer.text(name)}, (it)`, tests);
}

/** No lines, unless the provider has tests for it. */
export function constructorBlockFor(place: BlockPlace, writer: Writer, provider?: TestProvider): string[] {
  const tests = place.isStaticOnly ? [] : paragraphs(...(provider?.constructorTestsFor?.(place, writer) ?? []));
  return tests.length > 0 ? writer.withBody(`${place.describer}(${writer.text('constructor')}, (it)`, tests) : [];
}

/** The types know a symbol only by the constant that the class used. */
function isLooseSymbol({ isSymbol, name }: Pick<MethodOutline, 'isSymbol' | 'name'>, writer: Writer): boolean {
  return isSymbol && name.includes('(') && writer.style.isTyped;
}

/** A skipped test that stubs all that the method calls. */
function placeholderTest(method: MethodOutline, place: BlockPlace, writer: Writer): string[] {
  const { subject } = place;
  const { isStatic, isSymbol, isHidden, name, isAsync, signature, owner } = method;
  const calls = callsOf(method, subject.outline);
  const empty = new Set(calls.flatMap(({ needsFake, steps }) => (needsFake ? [steps[0]!.key] : [])));
  const fakes = [...empty].map((key) => `${writer.key(key)}: ${writer.use('fake')}(${writer.text(key)})`);
  const arrange = [
    ...(fakes.length > 0 ? [writer.statement(`Object.assign(target, { ${fakes.join(', ')} })`)] : []),
    ...calls.flatMap((call) => stubFor(call, place, writer) ?? []),
  ];

  const typeParameters = typeParametersOf(owner.node, signature);
  const args = requiredOf(signature.params).map((parameter) =>
    placeholderFor(
      parameter,
      kindOfType(annotationOf(targetOf(parameter)), owner.module, typeParameters),
      method.code,
      writer,
    ),
  );
  const receiver = isStatic ? subject.name : 'target';
  // A `this` parameter, or a rest of fixed length, would not take the plain call.
  const isDemanding = signature.params.some(
    (each) =>
      boundBy(each)[0]?.[0] === 'this' ||
      (each.type === 'RestElement' && (annotationOf(each)?.type ?? 'TSArrayType') !== 'TSArrayType'),
  );
  const member = isLooseSymbol(method, writer)
    ? `Reflect.get(${receiver}, ${name})`
    : receiver + (isSymbol ? `[${name}]` : writer.access(name, isHidden));
  const invocation =
    isLooseSymbol(method, writer) || isDemanding
      ? `${writer.call(`Reflect.apply(${member}, ${receiver}, `, args, 3, '[]')})`
      : writer.call(member, args, 3);
  const act = writer.statement(`${isAsync ? 'await ' : ''}${invocation}`);

  return writer.withBody(
    `it.skip(${writer.text(titleFor(calls))}, ${isAsync ? 'async ' : ''}(${isStatic ? '' : 'target'})`,
    paragraphs(arrange, [act]),
  );
}

function titleFor(calls: readonly PlannedCall[]): string {
  const names = calls.map(({ steps, name }) => [...steps.map(({ key }) => key.replace(/^#/, '')), name].join('.'));
  if (names.length === 0) return 'does its job';
  const listed = names.length > 3 ? [...names.slice(0, 2), `${names.length - 2} more`] : names;
  return `calls ${listed.slice(0, -1).join(', ')}${listed.length > 1 ? ' and ' : ''}${listed.at(-1)}`;
}

function stubFor(call: PlannedCall, { subject, variables }: BlockPlace, writer: Writer): string | undefined {
  const { isTyped } = writer.style;
  const owners = {
    instance: 'target',
    class: subject.name,
    'base prototype': `Object.getPrototypeOf(${subject.name}.prototype)`,
    'base class': `Object.getPrototypeOf(${subject.name})`,
  };
  let owner: string | undefined = owners[call.on];
  let { steps } = call;
  if (steps[0]?.key.startsWith('#')) {
    const { index, keys } = fieldOutlinesOf(subject.outline).get(steps[0].key)!.from!;
    owner = variables.get(index);
    steps = [...keys.map((key) => ({ key, isHidden: false, isOptional: true })), ...steps.slice(1)];
  }
  if (owner === undefined) return undefined;
  const isCast = isTyped && (call.isUntyped || (call.isSymbol && call.name.includes('(')));
  const path = steps.map(
    ({ key, isHidden, isOptional }) =>
      writer.access(key, isHidden && !isCast) + (isOptional && isTyped && !isCast ? '!' : ''),
  );
  if (isCast) owner = steps.length > 0 ? `(${owner} as any)` : `${owner} as any`;
  const behaviour = call.gives === 'a promise' ? '.resolves()' : call.gives === 'itself' ? '.returnsThis()' : '';
  return writer.statement(
    `${writer.use('stub')}(${owner}${path.join('')}, ${call.isSymbol ? call.name : writer.text(call.name)})${behaviour}`,
  );
}
