import { type Callee, Callees } from './callees.js';
import { distinctBy, sortedGroups } from './grouping.js';
import { LEVELS } from './levels.js';
import type { Assumption, MethodRef, RunRecord, TestRef } from './record-format.js';
import { REASONS, type Reason } from './unchecked.js';
import { type UnmatchedName, unmatchedNamesOf } from './unmatched-names.js';
import { type Problem, STATES, type State, type Verdict, verdictOn } from './verdict.js';

export interface Finding extends Problem {
  readonly method: string;
  readonly tests: TestRef[];
  /** Where the method's own tests are. */
  readonly blocks: readonly string[];
}

/** The calls of one method to another, in the state of the worst of them. */
export interface Edge {
  readonly from: MethodRef;
  readonly to: MethodRef;
  readonly state: State;
}

export interface Comparison {
  readonly findings: readonly Finding[];
  /** Methods that were stubbed, and have no test that calls them. */
  readonly untested: readonly string[];
  /** Methods whose block was cut short. */
  readonly notJudged: readonly string[];
  /** Methods with a stub whose answer was compared with nothing. */
  readonly unchecked: readonly string[];
  readonly uncheckedBecause: Readonly<Record<Reason, readonly string[]>>;
  readonly unmatchedFulfils: readonly UnmatchedName[];
  /** Distinct assumptions, of the `total` that were compared or untested. */
  readonly backed: number;
  readonly total: number;
  /** The assumptions beyond that total, which are unchecked or were not judged. */
  readonly uncompared: number;
  /** Whether any block was cut short, so that findings may be missing. */
  readonly isCutShort: boolean;
  readonly edges: readonly Edge[];
}

interface Judged extends Verdict {
  readonly assumption: Assumption;
  readonly callee: Callee;
}

export function compare(records: readonly RunRecord[], { requireTests }: { requireTests: boolean }): Comparison {
  const callees = new Callees(records);
  const judged = distinctAssumptions(records).flatMap((assumption) =>
    callees
      .of(assumption)
      .map((callee) => ({ assumption, callee, ...verdictOn(assumption.call, callee, requireTests) })),
  );
  const inState = (wanted: State): Judged[] => judged.filter(({ state }) => state === wanted);
  const byReason = REASONS.map((wanted) => [wanted, methodNamesOf(judged.filter(({ reason }) => reason === wanted))]);
  const uncompared = inState('unchecked').length + inState('not judged').length;
  return {
    findings: findingsOf(judged),
    untested: methodNamesOf(inState('untested')),
    notJudged: methodNamesOf(inState('not judged')),
    unchecked: methodNamesOf(inState('unchecked')),
    uncheckedBecause: Object.fromEntries(byReason),
    unmatchedFulfils: unmatchedNamesOf(records),
    backed: inState('backed').length,
    total: judged.length - uncompared,
    uncompared,
    isCutShort: callees.isAnyCutShort,
    edges: edgesOf(judged),
  };
}

/** Several processes may have made the same one. */
function distinctAssumptions(records: readonly RunRecord[]): Assumption[] {
  return sortedGroups(
    records.flatMap(({ assumptions }) => assumptions),
    (assumption) => JSON.stringify({ ...assumption, tests: undefined }),
  ).map((same) => ({ ...same[0]!, tests: same.flatMap(({ tests }) => tests) }));
}

/** One for each cause, however many stubs share it. The contradicted ones come first. */
function findingsOf(judged: readonly Judged[]): Finding[] {
  return sortedGroups(
    judged.flatMap((each) => each.problems.map((problem) => ({ ...each, problem }))),
    ({ callee: { method }, problem }) =>
      JSON.stringify([LEVELS.indexOf(problem.level), method.name, method.id, problem]),
  ).map((same) => {
    const { callee, problem } = same[0]!;
    return { method: callee.method.name, ...problem, tests: testsOf(same), blocks: callee.places };
  });
}

function edgesOf(judged: readonly Judged[]): Edge[] {
  const edges = judged.map(({ assumption, callee, state }) => ({ from: assumption.caller, to: callee.method, state }));
  return distinctBy(worstFirst(edges), ({ from, to }) => `${from.id} ${to.id}`);
}

export function worstFirst(edges: readonly Edge[]): Edge[] {
  return STATES.flatMap((wanted) => edges.filter(({ state }) => state === wanted));
}

function methodNamesOf(judged: readonly Judged[]): string[] {
  const methods = judged.map(({ callee }) => callee.method);
  return distinctBy(methods, ({ name, id }) => `${name} ${id}`).map(({ name }) => name);
}

function testsOf(judged: readonly Judged[]): TestRef[] {
  return distinctBy(
    judged.flatMap(({ assumption }) => assumption.tests),
    ({ file, line, title }) => `${file} ${String(line).padStart(9)} ${title}`,
  );
}
