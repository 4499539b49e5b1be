import { planSpec, type ScaffoldOptions, type Target } from '../../plan-specs.js';
import { isTypeScript } from '../../source/syntax.js';
import type { Candidate } from '../candidates.js';
import { choose, shortlist } from '../choose.js';
import type { Scene } from '../recording.js';
import type { Trials } from '../trial/trials.js';
import { providerFor } from '../writing/provider.js';
import { fitTypes } from './fit-types.js';
import { type ProofNews, TAG } from './reporter.js';

/** One for each pass that a spec needs. */
const ZONES = [{}, { TZ: 'Asia/Kathmandu' }];
const FLAGS = ['--fgrep', TAG[0], '--timeout=8000'];

/**
 * Leaves each class of one project with the scenes to write: the fewest whose tests compile, and have passed twice in
 * the very spec that is written.
 */
export async function proveAll(
  groups: readonly (readonly Candidate[])[],
  options: ScaffoldOptions,
  trials: Trials,
  onProgress: (step: string) => void,
): Promise<void> {
  const candidates = groups.flat();
  const specs = groups.map((group) => new SpecOnTrial(group[0]!.target, group, options));
  const withTests = (): SpecOnTrial[] => specs.filter((spec) => spec.names.length > 0);
  for (const candidate of candidates) {
    candidate.narrow(shortlist);
    candidate.shortlisted = candidate.scenes;
  }

  onProgress('Checking the types');
  const typed = withTests().filter(({ specPath }) => isTypeScript(specPath));
  for (const [name, error] of await fitTypes(typed, trials)) {
    for (const spec of typed) spec.drop(name, `its test does not compile: ${error}`);
  }

  const passAll = async (some: readonly SpecOnTrial[], variables: NodeJS.ProcessEnv): Promise<void> => {
    for (let left = some; left.length > 0; ) {
      left = (await runOnce(left, variables, trials, onProgress)).filter(({ names }) => names.length > 0);
    }
  };
  // First with the reserves too, so that the choice is among tests that pass.
  await passAll(withTests(), ZONES[1]!);
  for (const candidate of candidates) candidate.narrow(choose);
  for (let left = withTests(); left.length > 0; ) {
    const counts = left.map(({ names }) => names.length);
    for (const variables of ZONES) {
      await passAll(
        left.filter(({ names }) => names.length > 0),
        variables,
      );
    }
    left = left.filter(({ names }, index) => names.length > 0 && names.length < counts[index]!);
  }
}

/** Drops the tests that fail. Returns the specs with tests that did not get their turn. */
async function runOnce(
  specs: readonly SpecOnTrial[],
  variables: NodeJS.ProcessEnv,
  trials: Trials,
  onProgress: (step: string) => void,
): Promise<SpecOnTrial[]> {
  const drafts = specs.map((spec) => trials.runnableDraft(spec.specPath, spec.render('tags')));
  const total = specs.flatMap(({ names }) => names).length;
  const passed = new Set<string>();
  const take = (news: ProofNews): void => onProgress(`Proving ${passed.add(news.passed).size} of ${total} tests`);
  const { failures, hasBegun, problem } = await trials.run(
    drafts,
    FLAGS,
    { root: specs[0]!.target.project.root },
    take,
    variables,
  );
  if (!hasBegun && specs.length > 1) {
    // One spec that does not load keeps Mocha from running any.
    const halves = [specs.slice(0, specs.length / 2), specs.slice(specs.length / 2)];
    return [
      ...(await runOnce(halves[0]!, variables, trials, onProgress)),
      ...(await runOnce(halves[1]!, variables, trials, onProgress)),
    ];
  }
  for (const spec of specs) {
    for (const name of spec.names) {
      const isUnrun = failures.size === 0 && !passed.has(name);
      const reason = failures.get(name) ?? (isUnrun ? problem.message : undefined);
      if (reason) spec.drop(name, reason);
    }
  }
  return specs.filter(({ names }) => names.some((name) => !passed.has(name)));
}

class SpecOnTrial {
  readonly casts: Set<string>;

  constructor(
    readonly target: Target,
    private readonly candidates: readonly Candidate[],
    private readonly options: ScaffoldOptions,
  ) {
    this.casts = candidates[0]!.casts;
  }

  get specPath(): string {
    return this.target.specPath;
  }

  /** Those of its tests. */
  get names(): string[] {
    return this.candidates.flatMap((candidate) => candidate.scenes.map((scene) => candidate.nameOf(scene)));
  }

  render(extras: 'marks' | 'tags' = 'marks'): string {
    return planSpec(this.target, this.options, providerFor(this.candidates, extras)).text;
  }

  drop(name: string, reason: string): void {
    for (const candidate of this.candidates) {
      const scene = candidate.scenes.find((each: Scene) => candidate.nameOf(each) === name);
      if (scene) candidate.drop(scene, reason);
    }
  }
}
