import { callsOf, type PlannedCall } from '../outline/calls.js';
import type { MethodOutline } from '../outline/class-outline.js';
import { Demand } from '../outline/demand.js';
import { fieldOutlinesOf } from '../outline/fields.js';
import { outsideCallsIn } from '../outline/outside.js';
import { kindOfParameter, nameOfParameter, requiredOf } from '../outline/parameters.js';
import { usesOf } from '../outline/real-code.js';
import { isOpenLoop } from '../outline/roles.js';
import { targetOf } from '../outline/value-kinds.js';
import { annotationOf, boundBy, nodesIn } from '../source/syntax.js';
import type { BlockPlace } from './blocks.js';
import { Values } from './values.js';
import { paragraphs, Writer } from './writer.js';

/** The types know a symbol only by the constant that the class used. */
export function isLooseSymbol({ isSymbol, name }: Pick<MethodOutline, 'isSymbol' | 'name'>, writer: Writer): boolean {
  return isSymbol && name.includes('(') && writer.style.isTyped;
}

/** A skipped test that stubs all that the method calls. */
export function placeholderTest(method: MethodOutline, place: BlockPlace, writer: Writer): string[] {
  const { outline } = place.subject;
  const { isStatic, signature, owner, code } = method;
  const uses = usesOf(method, outline);
  const calls = callsOf(method, outline);
  const values = new Values(writer, 'result');
  // The stub of `db` hides what `db` had, so it is given `db.raw` itself.
  const isBelowACall = ({ steps }: PlannedCall): boolean =>
    calls.some((other) => other.name === steps.at(-1)?.key && other.steps.length === steps.length - 1);
  for (const call of calls.filter((each) => !isBelowACall(each))) addStub(call, place, values, writer);
  const args = requiredOf(signature.params).map((parameter, index) =>
    new Values(writer, 'argument').codeFor({
      name: nameOfParameter(parameter) ?? 'options',
      kind: kindOfParameter(parameter, signature, owner),
      demand: Demand.on(index, uses),
      isChecked: writer.style.isTyped,
      isTakenApart: targetOf(parameter).type === 'ObjectPattern',
    }),
  );

  const real = outsideCallsIn(uses, owner.module);
  const empty = new Set(calls.flatMap(({ needsFake, steps }) => (needsFake ? [steps[0]!.key] : [])));
  const fakes = [...empty].map((key) => `${writer.key(key)}: ${writer.use('fake')}(${writer.text(key)})`);
  const arrange = [
    ...(real.length > 0 ? writer.comment(`Not guarded, and so called for real: ${real.join(', ')}`, 3) : []),
    ...(fakes.length > 0 ? [writer.statement(`Object.assign(target, { ${fakes.join(', ')} })`)] : []),
    ...values.declarations,
    ...values.stubs,
  ];
  const isAsync = method.isAsync || code?.async === true;
  return writer.withBody(
    `it.skip(${writer.text(titleFor(calls))}, ${isAsync ? 'async ' : ''}(${isStatic ? '' : 'target'})`,
    paragraphs(arrange, [writer.statement(runToItsEnd(invocationOf(method, args, place, writer), method))]),
  );
}

function runToItsEnd(invocation: string, { code, isAsync }: MethodOutline): string {
  if (!code?.generator) return isAsync ? `await ${invocation}` : invocation;
  // With stubs that always give the same answer, such a loop may never end.
  if (nodesIn(code).some(isOpenLoop)) return `${code.async ? 'await ' : ''}${invocation}.next()`;
  return code.async ? `for await (const item of ${invocation}) void item` : `Array.from(${invocation})`;
}

function invocationOf(method: MethodOutline, args: readonly string[], { subject }: BlockPlace, writer: Writer): string {
  const { isStatic, isSymbol, isHidden, name, signature } = method;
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
  return isLooseSymbol(method, writer) || isDemanding
    ? `${writer.call(`Reflect.apply(${member}, ${receiver}, `, args, 3, '[]')})`
    : writer.call(member, args, 3);
}

function titleFor(calls: readonly PlannedCall[]): string {
  const names = calls.map(({ steps, name }) => [...steps.map(({ key }) => key.replace(/^#/, '')), name].join('.'));
  if (names.length === 0) return 'does its job';
  const listed = names.length > 3 ? [...names.slice(0, 2), `${names.length - 2} more`] : names;
  return `calls ${listed.slice(0, -1).join(', ')}${listed.length > 1 ? ' and ' : ''}${listed.at(-1)}`;
}

function addStub(call: PlannedCall, { subject, variables }: BlockPlace, values: Values, writer: Writer): void {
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
  if (owner === undefined) return;
  const isCast = isTyped && (call.isUntyped || (call.isSymbol && call.name.includes('(')));
  const path = steps.map(
    ({ key, isHidden, isOptional }) =>
      writer.access(key, isHidden && !isCast) + (isOptional && isTyped && !isCast ? '!' : ''),
  );
  if (isCast) owner = steps.length > 0 ? `(${owner} as any)` : `${owner} as any`;
  const key = call.isSymbol ? call.name : writer.text(call.name);
  values.stub(owner + path.join(''), key, { ...call, isChecked: isTyped }, call.gives);
}
