import { type Callee, Callees } from './callees.js';
import { distinctBy, sortedGroups } from './grouping.js';
import { LEVELS, type Level, levelOf } from './levels.js';
import { type Mismatch, mismatchesOf } from './mismatches.js';
import type { Assumption, MethodRef, RunRecord, TestRef } from './record-format.js';

/** What an assumption comes to, with those that most need a look first. */
export const STATES = [...LEVELS, 'untested', 'not judged', 'backed'] as const;
export type State = (typeof STATES)[number];

export interface Finding extends Pick<Mismatch, 'assumed' | 'shown'> {
  readonly method: string;
  readonly level: Level;
  readonly kind: Mismatch['kind'] | 'untested';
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
  /** Distinct assumptions, of the `total` that were judged or untested. */
  readonly backed: number;
  readonly total: number;
  readonly edges: readonly Edge[];
}

interface Verdict {
  readonly state: State;
  readonly problems: readonly Pick<Finding, 'level' | 'kind' | 'assumed' | 'shown'>[];
}

interface Judged extends Verdict {
  readonly assumption: Assumption;
  readonly callee: Callee;
}

const UNTESTED = {
  level: 'unproven',
  kind: 'untested',
  assumed: 'does what its stub says',
  shown: 'is never called',
} as const;

export function compare(records: readonly RunRecord[], { requireTests }: { requireTests: boolean }): Comparison {
  const callees = new Callees(records);
  const judged = distinctAssumptions(records).flatMap((assumption) =>
    callees.of(assumption).map((callee) => ({ assumption, callee, ...verdictOn(assumption, callee, requireTests) })),
  );
  const inState = (wanted: State): Judged[] => judged.filter(({ state }) => state === wanted);
  return {
    findings: findingsOf(judged),
    untested: methodNamesOf(inState('untested')),
    notJudged: methodNamesOf(inState('not judged')),
    backed: inState('backed').length,
    total: judged.length - inState('not judged').length,
    edges: edgesOf(judged),
  };
}

function verdictOn({ call }: Assumption, { isCutShort, evidence }: Callee, requireTests: boolean): Verdict {
  if (isCutShort) return { state: 'not judged', problems: [] };
  if (evidence.isEmpty) return { state: 'untested', problems: requireTests ? [UNTESTED] : [] };
  const mismatches = mismatchesOf(call, evidence);
  const problems = mismatches.map((mismatch) => {
    const { kind, assumed, shown } = mismatch;
    return { level: levelOf(mismatch, mismatches, call, evidence), kind, assumed, shown };
  });
  return { state: LEVELS.find((wanted) => problems.some(({ level }) => level === wanted)) ?? 'backed', problems };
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
