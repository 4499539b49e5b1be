import { weightOf } from '../choose.js';
import { inputsOf, isThing, type Scene, type Thing, takesStubs, thingsIn, type Value } from '../recording.js';

/** The simplest construction that leaves nothing running, and gives a new instance that can take stubs. */
export function chooseBootstrap(constructions: readonly Scene[]): Scene | undefined {
  return constructions
    .filter(({ outcome, clock, goesOn, isFrozen }) => !outcome.isError && !clock.hasTimers && !goesOn && !isFrozen)
    .filter((scene) => !thingsIn(inputsOf(scene)).has(scene.outcome.value as Thing))
    .sort((a, b) => weightOf(a) - weightOf(b))[0];
}

/**
 * The collaborators that a bootstrap only hands to the constructor, each with the keys that lead to it. Where a
 * `#private` field holds one, that is the only way to reach it.
 */
export function collaboratorsOf(bootstrap: Scene | undefined): [thing: Thing, keys: Value[]][] {
  const below = (value: Value, keys: Value[]): [Thing, Value[]][] => {
    if (!isThing(value) || !takesStubs(value)) return [];
    return value.isUntouched ? [[value, keys]] : [...value.parts].flatMap(([key, part]) => below(part, [...keys, key]));
  };
  return bootstrap?.args.flatMap((arg, index) => below(arg, [index])) ?? [];
}

/** What another construction had in the places of the bootstrap's collaborators. */
export function inPlaceOfCollaborators(bootstrap: Scene | undefined, args: readonly Value[]): Value[] {
  return collaboratorsOf(bootstrap).map(([, [index, ...keys]]) =>
    keys.reduce((value, key) => (isThing(value) ? value.parts.get(key) : undefined), args[index as number]),
  );
}
