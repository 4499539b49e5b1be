import { namesOf } from '../source/syntax.js';
import { ClassOutline, type MethodOutline } from './class-outline.js';
import { constructorOwnerOf } from './fields.js';
import { isCalling, isOwnPath, type Path, type Use } from './paths.js';
import { resultsOf } from './results.js';
import { usesIn } from './uses.js';

const known = new WeakMap<ClassOutline, Map<MethodOutline, Use[]>>();

/** The uses of a method, and of all that stays real with it: `#private` helpers, accessors and its `super`. */
export function usesOf(method: MethodOutline, outline: ClassOutline): readonly Use[] {
  const ofClass = known.get(outline) ?? new Map<MethodOutline, Use[]>();
  if (!ofClass.has(method)) known.set(outline, ofClass.set(method, usesThrough(method, outline, new Set(), false)));
  return ofClass.get(method)!;
}

/** The uses of `new`, under which nothing is guarded yet. */
export function constructorUsesOf(outline: ClassOutline): Use[] {
  const followed = new Set<object>();
  const owner = constructorOwnerOf(outline);
  return outline.chain.flatMap((each) =>
    usesThrough(constructorOf(each), outline, followed, true).filter(
      ({ root }) => each === owner || root === 'instance',
    ),
  );
}

export function membersAt(path: Path, outline: ClassOutline): MethodOutline[] {
  const {
    keys: [name],
    root,
    above,
  } = path;
  const start = above ? above.base : outline;
  return isOwnPath(path) && name !== undefined && start instanceof ClassOutline
    ? start.find(name, root === 'class')
    : [];
}

function usesThrough(method: MethodOutline, outline: ClassOutline, followed: Set<object>, isNew: boolean): Use[] {
  const mark = method.code ?? method.owner;
  if (followed.has(mark)) return [];
  followed.add(mark);
  return usesIn(method, outline).flatMap((use) => {
    const members = membersAt(use, use.keys[0]?.startsWith('#') ? method.owner : outline);
    const staysReal = ({ role, name }: MethodOutline): boolean => {
      if (role !== 'method') return role === (use.how === 'written' && use.keys.length === 1 ? 'set' : 'get');
      const isUnguarded = name.startsWith('#') || (use.above !== undefined && name === method.name);
      return use.keys.length === 1 && (isCalling(use.how) ? isNew || isUnguarded : isUnguarded && !use.isCallee);
    };
    const base = use.keys.length === 0 && isCalling(use.how) ? use.above?.base : undefined;
    const baseOwner = base instanceof ClassOutline ? constructorOwnerOf(base) : undefined;
    const inner = (baseOwner ? [constructorOf(baseOwner)] : members.filter(staysReal))
      .flatMap((member) => usesThrough(member, outline, followed, isNew))
      .flatMap((each) => fromCaller(each, use));
    return [...inner, throughGetter(use, members)];
  });
}

/** A callee's use of its parameter is one of what the caller gave it. */
function fromCaller(use: Use, call: Use): Use[] {
  if (typeof use.root !== 'number') return [use];
  const given = call.args?.[use.root];
  return given ? [{ ...use, ...given, keys: [...given.keys, ...use.keys] }] : [];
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

function constructorOf(owner: ClassOutline): MethodOutline {
  const last = owner.constructors.at(-1);
  const code = last?.type === 'ClassMethod' ? last : undefined;
  const facts = { isSymbol: false, isStatic: false, isHidden: false, isAsync: false };
  return {
    ...facts,
    name: 'constructor',
    role: 'method',
    owner,
    code,
    signature: code ?? { ...owner.node, params: [] },
  };
}
