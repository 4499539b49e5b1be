import { annotationOf } from '../source/syntax.js';
import { demandOnInstance } from './class-demands.js';
import { ClassOutline, type MethodOutline } from './class-outline.js';
import { Demand, isDataMethod, mayBeDataMethod } from './demand.js';
import { fieldOutlinesOf } from './fields.js';
import { memberIn } from './members.js';
import { ANY_KEY, ITEM, isCalling, isOwnPath, RESULT, type Use } from './paths.js';
import { membersAt, usesOf } from './real-code.js';
import { returnsThis } from './results.js';
import { kindOfResult, typeParametersOf, UNKNOWN, type ValueKind } from './value-kinds.js';

/** One step from the target to a collaborator. */
export interface Step {
  readonly key: string;
  readonly isHidden: boolean;
  readonly isOptional: boolean;
}

/** A method that a test must stub. */
export interface PlannedCall {
  readonly on: 'instance' | 'class' | 'base prototype' | 'base class';
  /** From the instance to the collaborator, if the method is one's. */
  readonly steps: readonly Step[];
  readonly name: string;
  readonly isSymbol: boolean;
  readonly gives: 'a promise' | 'itself' | undefined;
  /** Whether the declared types may not have it. */
  readonly isUntyped: boolean;
  /** Whether the collaborator's field is empty in a new instance. */
  readonly needsFake: boolean;
  /** What its declaration says of it, and what the code does with it. */
  readonly kind: ValueKind;
  readonly demand: Demand;
}

type FoundCall = Omit<PlannedCall, 'demand'>;

/** The calls of a method, and of all that stays real with it: `#private` helpers, accessors and its `super`. */
export function callsOf(method: MethodOutline, outline: ClassOutline): PlannedCall[] {
  const uses = usesOf(method, outline).filter(isOwnPath);
  const calls = new Map<string, PlannedCall>();
  for (const use of uses.filter(({ keys }) => !keys.some((key) => [RESULT, ITEM, ANY_KEY].includes(key)))) {
    const call = use.keys.length === 1 ? ownCall(use, method, outline) : collaboratorCall(use, outline, uses);
    if (!call) continue;
    const id = JSON.stringify([call.on, call.steps.map(({ key }) => key), call.name]);
    const earlier = calls.get(id);
    calls.set(id, {
      ...call,
      demand: Demand.on(use.root, uses).at(...use.keys),
      gives: earlier?.gives ?? call.gives,
      isUntyped: call.isUntyped && (earlier?.isUntyped ?? true),
    });
  }
  return [...calls.values()];
}

function ownCall(use: Use, method: MethodOutline, outline: ClassOutline): FoundCall | undefined {
  const name = use.keys[0]!;
  const isStatic = use.root === 'class';
  const isCalled = isCalling(use.how);
  if (
    name.startsWith('#') ||
    (name === method.name && isStatic === method.isStatic) ||
    (!isCalled && use.how !== 'read')
  ) {
    return undefined;
  }
  const [member] = membersAt(use, outline);
  const field = isStatic || member ? undefined : fieldOutlinesOf(outline).get(name);
  // A sibling that is only named is passed on, to be called there.
  const isInherited = !field && outline.hasUnknownBase && !(name in Function.prototype);
  if (member ? member.role === 'get' || member.role === 'set' : !isCalled || !(field ? field.isSet : isInherited)) {
    return undefined;
  }

  const isOverridden = use.above !== undefined && outline.find(name, isStatic)[0] !== member;
  const onOwn = isStatic ? 'class' : 'instance';
  const onBase = isStatic ? 'base class' : 'base prototype';
  return {
    on: isOverridden ? onBase : onOwn,
    steps: [],
    name,
    isSymbol: member?.isSymbol ?? name.startsWith('Symbol.'),
    gives: givenBy(member, use),
    isUntyped: !member && !field && use.isCast === true,
    needsFake: false,
    kind: member ? kindOfMethod(member) : (field?.value ?? UNKNOWN),
  };
}

function givenBy(method: MethodOutline | undefined, { how }: Use): FoundCall['gives'] {
  if (method?.isAsync || how === 'awaited') return 'a promise';
  return method && returnsThis(method) ? 'itself' : undefined;
}

function kindOfMethod({ signature, owner }: MethodOutline): ValueKind {
  const type = annotationOf(Reflect.get(signature, 'returnType'));
  return { kind: 'function', result: () => kindOfResult(type, owner.module, typeParametersOf(owner.node, signature)) };
}

function collaboratorCall(use: Use, outline: ClassOutline, all: readonly Use[]): FoundCall | undefined {
  const { keys, root, how } = use;
  const [first, name] = [keys[0], keys.at(-1)];
  if (root !== 'instance' || first === undefined || name === undefined || !isCalling(how)) {
    return undefined;
  }
  const field = fieldOutlinesOf(outline).get(first);
  const isOutOfReach =
    keys.some((key, index) => key.startsWith('#') && (index > 0 || !field?.from || field.from.keys.includes(RESULT))) ||
    keys.some((key) => key.startsWith('Symbol.'));
  if (
    isOutOfReach ||
    outline.find(first, false).length > 0 ||
    (!field && !outline.hasUnknownBase && outline.chain.at(-1)!.base)
  ) {
    return undefined;
  }

  const steps: Step[] = [];
  const isUsed = (wanted: Use['how']): boolean =>
    all.some((other) => other.how === wanted && other.keys.join() === keys.slice(0, steps.length + 1).join());
  let value: ValueKind = field?.value ?? { kind: 'unknown' };
  let isUntyped = use.isCast === true;
  for (const key of keys.slice(0, -1)) {
    const facts: (Pick<Step, 'isHidden' | 'isOptional'> & ValueKind) | undefined =
      steps.length === 0 ? field && { ...field, ...field.value } : memberIn(value, key);
    // One that a known type does not declare itself is inherited, and may be optional there.
    const isUnread = !facts && steps.length > 0 && value.kind === 'object';
    value = facts ?? { kind: 'unknown' };
    if (value.kind === 'data' || value.kind === 'function') return undefined;
    const isVague = value.kind === 'unknown' && (value.isUnion === true || isUsed('narrowed'));
    isUntyped ||= isVague;
    const source = steps.length === 0 && field ? field : facts;
    steps.push({
      key,
      isHidden: source?.isHidden ?? steps.length === 0,
      isOptional:
        source?.isOptional === true ||
        isUnread ||
        (value.kind === 'unknown' && (isUsed('tested') || isUsed('defaulted'))),
    });
  }
  const member = memberIn(value, name);
  const isOnData = (): boolean => {
    if (value.kind === 'object') return isDataMethod(name) && steps.length > 1;
    if (field?.from === undefined) return mayBeDataMethod(name);
    return demandOnInstance(outline).at(...keys.slice(0, -1)).data !== undefined;
  };
  if (!member && isOnData()) return undefined;
  return {
    on: 'instance',
    steps,
    name,
    isSymbol: false,
    gives: member?.isAsync || how === 'awaited' ? 'a promise' : undefined,
    isUntyped:
      isUntyped ||
      (!member && all.some((other) => other.how === 'narrowed' && other.keys.join() === keys.slice(0, -1).join())),
    kind: member ?? UNKNOWN,
    needsFake: field ? !field.isSet : !outline.hasUnknownBase,
  };
}
