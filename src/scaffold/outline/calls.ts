import { namesOf } from '../source/syntax.js';
import { ClassOutline, type MethodOutline } from './class-outline.js';
import { fieldOutlinesOf } from './fields.js';
import { resultsOf, returnsThis } from './results.js';
import { type Path, type Use, usesIn } from './uses.js';
import { isDataMethod, mayBeDataMethod, memberIn, type ValueKind } from './value-kinds.js';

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
}

/** The calls of a method, and of all that stays real with it: `#private` helpers, accessors and its `super`. */
export function callsOf(method: MethodOutline, outline: ClassOutline): PlannedCall[] {
  const uses = usesThrough(method, outline, new Set());
  const calls = new Map<string, PlannedCall>();
  for (const use of uses) {
    const call = use.keys.length === 1 ? ownCall(use, method, outline) : collaboratorCall(use, outline, uses);
    if (!call) continue;
    const id = JSON.stringify([call.on, call.steps.map(({ key }) => key), call.name]);
    const earlier = calls.get(id);
    calls.set(id, {
      ...call,
      gives: earlier?.gives ?? call.gives,
      isUntyped: call.isUntyped && (earlier?.isUntyped ?? true),
    });
  }
  return [...calls.values()];
}

function usesThrough(method: MethodOutline, outline: ClassOutline, followed: Set<MethodOutline>): Use[] {
  if (followed.has(method)) return [];
  followed.add(method);
  return usesIn(method, outline).flatMap((use) => {
    const members = membersAt(use, use.keys[0]?.startsWith('#') ? method.owner : outline);
    const staysReal = ({ role, name }: MethodOutline): boolean =>
      role === (use.how === 'written' && use.keys.length === 1 ? 'set' : 'get') ||
      (role === 'method' && (name.startsWith('#') || (use.above !== undefined && name === method.name)));
    const inner = members.filter(staysReal).flatMap((member) => usesThrough(member, outline, followed));
    return [...inner, throughGetter(use, members)];
  });
}

function membersAt({ keys: [name], root, above }: Path, outline: ClassOutline): MethodOutline[] {
  const start = above ? above.base : outline;
  return name !== undefined && start instanceof ClassOutline ? start.find(name, root === 'class') : [];
}

/** `this.repo.find()`, where `repo` is a getter that gives a `#private` field or one further in. */
function throughGetter(use: Use, members: readonly MethodOutline[]): Use {
  const getter = members.find(({ role }) => role === 'get');
  const [result, another] = getter ? resultsOf(getter) : [];
  const [first, ...keys] = (result && !another && namesOf(result)) || [];
  return first === 'this' && keys.length > 0 && use.keys.length > 1
    ? { ...use, keys: [...keys, ...use.keys.slice(1)] }
    : use;
}

function ownCall(use: Use, method: MethodOutline, outline: ClassOutline): PlannedCall | undefined {
  const name = use.keys[0]!;
  const isStatic = use.root === 'class';
  const isCalled = use.how === 'called' || use.how === 'awaited';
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
  return {
    on: isOverridden ? (isStatic ? 'base class' : 'base prototype') : onOwn,
    steps: [],
    name,
    isSymbol: member?.isSymbol ?? name.startsWith('Symbol.'),
    gives:
      member?.isAsync || use.how === 'awaited' ? 'a promise' : member && returnsThis(member) ? 'itself' : undefined,
    isUntyped: !member && !field && use.isCast === true,
    needsFake: false,
  };
}

function collaboratorCall(use: Use, outline: ClassOutline, all: readonly Use[]): PlannedCall | undefined {
  const { keys, root, how } = use;
  const [first, name] = [keys[0], keys.at(-1)];
  if (root !== 'instance' || first === undefined || name === undefined || (how !== 'called' && how !== 'awaited')) {
    return undefined;
  }
  const field = fieldOutlinesOf(outline).get(first);
  const isOutOfReach =
    keys.some((key, index) => key.startsWith('#') && (index > 0 || !field?.from)) ||
    keys.some((key) => /^\d|^Symbol\./.test(key));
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
      isOptional: source?.isOptional === true || isUnread || (value.kind === 'unknown' && isUsed('tested')),
    });
  }
  const member = memberIn(value, name);
  const isGiven = field?.from !== undefined;
  if (
    !member &&
    (value.kind === 'object'
      ? isDataMethod(name) && steps.length > 1
      : (isGiven ? isDataMethod : mayBeDataMethod)(name))
  ) {
    return undefined;
  }
  return {
    on: 'instance',
    steps,
    name,
    isSymbol: false,
    gives: member?.isAsync || how === 'awaited' ? 'a promise' : undefined,
    isUntyped:
      isUntyped ||
      (!member && all.some((other) => other.how === 'narrowed' && other.keys.join() === keys.slice(0, -1).join())),
    needsFake: field ? !field.isSet : !outline.hasUnknownBase,
  };
}
