import type { Behaviour, SinonDouble } from './doubles.js';

/** What a stub was told to do for some of its calls, by `withArgs` or `onCall`. */
export interface SpecialAnswer {
  readonly behaviour: Behaviour;
  readonly args: readonly unknown[] | undefined;
  /** The number that `onCall` was given. */
  readonly call: number | undefined;
}

export function specialAnswersOf(stub: SinonDouble): SpecialAnswer[] {
  const answers: SpecialAnswer[] = [];
  for (const { matchingArguments: args, defaultBehavior, behaviors = [] } of [stub, ...(stub.fakes ?? [])]) {
    if (args && defaultBehavior?.isPresent()) answers.push({ behaviour: defaultBehavior, args, call: undefined });
    for (const [call, behaviour] of behaviors.entries()) {
      if (behaviour?.isPresent()) answers.push({ behaviour, args, call });
    }
  }
  return answers;
}

/**
 * The behaviour that sinon picks for a call: that of the longest `withArgs` that fits, or else the stub's own.
 *
 * @param callOf Says which call this is of the stub, or of one of its `withArgs`.
 */
export function behaviourFor(
  stub: SinonDouble,
  args: readonly unknown[],
  callOf: (counter: SinonDouble) => number,
): Behaviour | undefined {
  const lengthOf = ({ matchingArguments = [] }: SinonDouble): number => matchingArguments.length;
  const best = stub.matchingFakes(args).toSorted((a, b) => lengthOf(a) - lengthOf(b));
  for (const each of [...best.slice(-1), stub]) {
    const forThisCall = each.behaviors?.[callOf(each)];
    const behaviour = forThisCall?.isPresent() ? forThisCall : each.defaultBehavior;
    if (behaviour) return behaviour;
  }
  return undefined;
}
