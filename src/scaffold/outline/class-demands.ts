import { ClassOutline } from './class-outline.js';
import { Demand } from './demand.js';
import { fieldOutlinesOf } from './fields.js';
import { isCalling, type Use } from './paths.js';
import { constructorUsesOf, usesOf } from './real-code.js';

const known = new WeakMap<ClassOutline, Use[]>();

/** What a class does with its instance: in its constructor, and in all its methods. */
export function demandOnInstance(outline: ClassOutline): Demand {
  return Demand.on('instance', allUsesOf(outline));
}

/** What a class does with a parameter of its constructor: there, and later through the fields that hold it. */
export function demandOnParameter(outline: ClassOutline, index: number): Demand {
  const instance = demandOnInstance(outline);
  const throughFields = [...fieldOutlinesOf(outline)].flatMap(([name, { from }]) =>
    (from?.index === index ? instance.at(name).uses : []).map((use) => ({
      ...use,
      keys: [...from!.keys, ...use.keys],
      // No test can stub a function in a `#private` field, so it is answered as the constructor's calls are.
      isEarly: use.isEarly === true || (name.startsWith('#') && use.keys.length === 0 && isCalling(use.how)),
    })),
  );
  return new Demand([
    ...Demand.on(index, allUsesOf(outline)).uses,
    ...throughFields.filter(({ how }) => how !== 'written'),
  ]);
}

function allUsesOf(outline: ClassOutline): Use[] {
  if (!known.has(outline)) {
    const later = outline.chain.flatMap(({ methods }) => methods).flatMap((method) => usesOf(method, outline));
    known.set(outline, [
      ...constructorUsesOf(outline).map((use) => ({ ...use, isEarly: true })),
      ...later.filter(({ root }) => root === 'instance'),
    ]);
  }
  return known.get(outline)!;
}
