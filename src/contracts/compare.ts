import { type Contradiction, contradictionsOf } from './contradictions.js';
import type { Assumption, BlockRecord, MethodRef, RunRecord, TestRef } from './record-format.js';

export interface Finding extends Omit<Contradiction, 'kind'> {
  readonly method: string;
  readonly kind: Contradiction['kind'] | 'untested';
  readonly tests: TestRef[];
  /** Where the method's own tests are. */
  readonly blocks: readonly string[];
}

/** The calls of one method to another. */
export interface Edge {
  readonly from: MethodRef;
  readonly to: MethodRef;
  state: 'backed' | 'contradicted' | 'untested' | 'not judged';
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

/** A method that a stub stands for, and its blocks. */
interface Callee {
  readonly method: MethodRef;
  readonly blocks: readonly BlockRecord[];
}

const UNTESTED = { kind: 'untested', assumed: 'does what its stub says', shown: 'is never called' } as const;

export function compare(records: readonly RunRecord[], { requireTests }: { requireTests: boolean }): Comparison {
  const calleesOf = indexCallees(records);
  const findings = new Map<string, Finding>();
  const edges = new Map<string, Edge>();
  let [backed, total] = [0, 0];

  for (const assumption of distinctAssumptions(records)) {
    for (const { method, blocks } of calleesOf(assumption)) {
      const evidence = {
        calls: blocks.flatMap(({ calls }) => calls),
        required: Math.max(0, ...blocks.map(({ required }) => required)),
      };
      let state: Edge['state'] = blocks.some(({ missing }) => missing.length > 0)
        ? 'not judged'
        : evidence.calls.length > 0
          ? 'backed'
          : 'untested';
      const problems = state === 'backed' ? contradictionsOf(assumption.call, evidence) : [];
      if (problems.length > 0) state = 'contradicted';
      total += Number(state !== 'not judged');
      backed += Number(state === 'backed');

      const pair = `${assumption.caller.id} ${method.id}`;
      if (edges.get(pair)?.state !== 'contradicted') edges.set(pair, { from: assumption.caller, to: method, state });
      for (const problem of state === 'untested' && requireTests ? [UNTESTED] : problems) {
        const cause = JSON.stringify([method.name, method.id, problem]);
        const places = [...new Set(blocks.map(({ place }) => place))].sort();
        const finding = findings.get(cause) ?? { method: method.name, ...problem, tests: [], blocks: places };
        findings.set(cause, { ...finding, tests: distinctTests([...finding.tests, ...assumption.tests]) });
      }
    }
  }
  const namesIn = (wanted: Edge['state']): string[] =>
    [
      ...new Map(
        [...edges.values()].filter(({ state }) => state === wanted).map(({ to }) => [to.id, to.name]),
      ).values(),
    ].sort();
  return {
    findings: inOrder(findings),
    untested: namesIn('untested'),
    notJudged: namesIn('not judged'),
    backed,
    total,
    edges: inOrder(edges),
  };
}

function indexCallees(records: readonly RunRecord[]): (assumption: Assumption) => Callee[] {
  const blocks = mergeBlocks(records.flatMap((record) => record.blocks));
  const byMethod = new Map<string, Callee>();
  for (const block of blocks.values()) {
    for (const method of block.methods) {
      byMethod.set(method.id, { method, blocks: [...(byMethod.get(method.id)?.blocks ?? []), block] });
    }
  }
  const fulfilments = records.flatMap((record) => record.fulfilments);

  return ({ method, role }) => {
    const own = method && (byMethod.get(method.id) ?? { method, blocks: [] });
    if (own?.blocks.length || !role) return own ? [own] : [];
    const fulfilling = fulfilments.filter(({ fakes }) => fakes.includes(role.fake));
    // Each class that stands behind the fake must bear its stub out.
    const callees = [...new Map(fulfilling.map(({ owner }) => [owner.id, owner])).values()].map((owner): Callee => {
      const ids = fulfilling.flatMap((each) => (each.owner.id === owner.id ? each.blocks : []));
      const found = ids
        .map((id) => blocks.get(id))
        .find((block) => block?.key === role.key)
        ?.methods.at(-1);
      return (
        (found && byMethod.get(found.id)) ?? {
          method: { id: owner.id + role.key, name: `${owner.name}#${role.key}` },
          blocks: [],
        }
      );
    });
    return callees.length > 0 || !own ? callees : [own];
  };
}

/** Shards may each have run a part of one block. */
function mergeBlocks(blocks: readonly BlockRecord[]): Map<string, BlockRecord> {
  const byId = new Map<string, BlockRecord>();
  for (const block of blocks) {
    const earlier = byId.get(block.id) ?? { ...block, calls: [] };
    const stillMissing = new Set(block.missing);
    byId.set(block.id, {
      ...block,
      methods: [...new Map([...earlier.methods, ...block.methods].map((method) => [method.id, method])).values()],
      missing: earlier.missing.filter((position) => stillMissing.has(position)),
      calls: [...earlier.calls, ...block.calls],
      required: Math.max(earlier.required, block.required),
    });
  }
  return byId;
}

function distinctAssumptions(records: readonly RunRecord[]): Assumption[] {
  const distinct = new Map<string, Assumption>();
  for (const { tests, ...assumption } of records.flatMap((record) => record.assumptions)) {
    const text = JSON.stringify(assumption);
    distinct.set(text, { ...assumption, tests: [...(distinct.get(text)?.tests ?? []), ...tests] });
  }
  return [...distinct.values()];
}

function distinctTests(tests: readonly TestRef[]): TestRef[] {
  return inOrder(new Map(tests.map((test) => [`${test.file} ${String(test.line).padStart(9)} ${test.title}`, test])));
}

/** So that a report does not depend on which process finished first. */
function inOrder<Value>(byKey: ReadonlyMap<string, Value>): Value[] {
  return [...byKey.keys()].sort().map((key) => byKey.get(key)!);
}
