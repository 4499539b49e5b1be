import { compare } from '../../../contracts/compare.js';
import { readRecord, recordFilesIn } from '../../../contracts/read-records.js';
import { ROOT_VARIABLE } from '../../../contracts/record-format.js';
import { RECORDS_VARIABLE } from '../../../describers/recording.js';
import { planSpec, type ScaffoldOptions, type Target } from '../../plan-specs.js';
import { isTypeScript } from '../../source/syntax.js';
import type { Candidate } from '../candidates.js';
import type { Trials } from '../trial/trials.js';
import { providerFor } from '../writing/provider.js';
import { fitTypes } from './fit-types.js';
import { nameIn, type ProofNews, TAG } from './reporter.js';

/** One for each pass that a spec needs. */
const ZONES = [{}, { TZ: 'Asia/Kathmandu' }];
const FLAGS = ['--fgrep', TAG[0], '--timeout=8000'];

/**
 * Leaves each class of one project with the scenes to write: the fewest whose tests compile, have passed twice in the
 * very spec that is written, and have no stub that another of them contradicts. A reserve steps in for one that fails.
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
  for (const candidate of candidates) candidate.drawUpShortlist();

  onProgress('Checking the types');
  await fitTypes(
    withTests().filter(({ specPath }) => isTypeScript(specPath)),
    trials,
  );

  for (let passes = 0; passes < ZONES.length; ) {
    for (const candidate of candidates) candidate.choose();
    if (withTests().length === 0) return;
    const isClean = await runOnce(withTests(), ZONES[passes]!, trials, onProgress);
    passes = isClean ? passes + 1 : 0;
  }
}

/** Drops the tests that fail. Returns whether there were none. */
async function runOnce(
  specs: readonly SpecOnTrial[],
  variables: NodeJS.ProcessEnv,
  trials: Trials,
  onProgress: (step: string) => void,
): Promise<boolean> {
  const drafts = specs.map((spec) => trials.runnableDraft(spec.specPath, spec.render('tags')));
  const names = specs.flatMap((spec) => spec.names);
  const passed = new Set<string>();
  const take = (news: ProofNews): void =>
    onProgress(`Proving ${passed.add(news.passed).size} of ${names.length} tests`);
  const { root } = specs[0]!.target.project;
  const records = trials.newFolder();
  const recording = { [RECORDS_VARIABLE]: records, [ROOT_VARIABLE]: root };
  const ending = await trials.run(drafts, FLAGS, { root }, take, { ...variables, ...recording });
  if (!ending.hasBegun && specs.length > 1) {
    // One spec that does not load keeps Mocha from running any.
    const first = await runOnce(specs.slice(0, specs.length / 2), variables, trials, onProgress);
    return (await runOnce(specs.slice(specs.length / 2), variables, trials, onProgress)) && first;
  }
  // After a test that hangs, the others have not had their turn.
  const unrun = ending.failures.size > 0 ? [] : names.filter((name) => !passed.has(name));
  const failures = new Map([
    ...unrun.map((name) => [name, ending.problem.message] as const),
    ...contradictionsIn(records),
    ...ending.failures,
  ]);
  for (const [name, reason] of failures) for (const spec of specs) spec.drop(name, reason);
  return names.every((name) => !failures.has(name));
}

/** The run may have had stubs of its own, which need not be true to their methods. */
function contradictionsIn(folder: string): [name: string, reason: string][] {
  const { findings } = compare(recordFilesIn(folder).map(readRecord), { requireTests: false });
  return findings
    .filter(({ level }) => level === 'contradicted')
    .flatMap(({ method, tests }) =>
      tests.flatMap(({ title }): [string, string][] => {
        const name = nameIn(title);
        return name ? [[name, `in the run, ${method} gave what the real method does not`]] : [];
      }),
    );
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
    for (const candidate of this.candidates) candidate.drop(name, reason);
  }
}
