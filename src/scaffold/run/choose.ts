import { inputsOf, isThing, type Outcome, outputsOf, type Scene, thingsIn, type Value } from './recording.js';

/** What makes an outcome a behaviour of its own: its kind, and not its value. */
export function outcomeKindOf({ isError, value }: Pick<Outcome, 'isError' | 'value'>): string {
  return `${isError ? 'throws' : 'returns'} ${(isError && isThing(value) && value.classes[0]?.name) || kindOf(value)}`;
}

function kindOf(value: Value): string {
  if (isThing(value)) return value.kind;
  return typeof value === 'boolean' || value === null ? String(value) : typeof value;
}

/** Few and small scenes of one member that together show every behaviour of these, in the order of the run. */
export function choose(scenes: readonly Scene[]): Scene[] {
  const weights = new Map(scenes.map((scene) => [scene, weightOf(scene)]));
  const unshown = new Set(scenes.flatMap(({ behaviours }) => behaviours));
  const chosen = new Set<Scene>();
  while (unshown.size > 0) {
    const worthOf = (scene: Scene): number =>
      scene.behaviours.filter((behaviour) => unshown.has(behaviour)).length / Math.sqrt(weights.get(scene)!);
    const best = scenes.reduce((a, b) => (worthOf(b) > worthOf(a) ? b : a));
    chosen.add(best);
    for (const behaviour of best.behaviours) unshown.delete(behaviour);
  }
  // Those that were chosen later may show all that an earlier one does.
  for (const scene of [...chosen].sort((a, b) => weights.get(b)! - weights.get(a)!)) {
    const others = new Set([...chosen].flatMap((other) => (other === scene ? [] : other.behaviours)));
    if (scene.behaviours.every((behaviour) => others.has(behaviour))) chosen.delete(scene);
  }
  return scenes.filter((scene) => chosen.has(scene));
}

/** The chosen scenes, and those that would be chosen if all of them failed. */
export function shortlist(scenes: readonly Scene[]): Scene[] {
  const first = choose(scenes);
  const second = choose(scenes.filter((scene) => !first.includes(scene)));
  return scenes.filter((scene) => first.includes(scene) || second.includes(scene));
}

/** About how much there is to read in its test. One that strayed from its recording may not show what that did. */
export function weightOf(scene: Scene): number {
  const roots = [...inputsOf(scene), ...outputsOf(scene)];
  const values = [...roots, ...[...thingsIn(roots)].flatMap(({ parts }) => [...parts.values()])];
  const characters = values.reduce<number>((sum, value) => sum + (typeof value === 'string' ? value.length : 0), 0);
  return (10 + values.length + 3 * scene.calls.length + characters / 30) * (scene.isExact ? 1 : 100);
}
