import { isRowTest } from '../../cases/declare-table.js';
import { toldApart } from '../../cases/titles.js';
import type { BlockSpec } from '../../describers/block-settings.js';
import { defaultSandboxes, type Sandbox } from '../../doubles/sandboxes.js';
import { Isolation } from '../../isolation/isolation.js';
import { hasOnly, missingTestsOf } from '../../mocha/completeness.js';
import { firstAttemptOf, observeTests, suitesAround } from '../../mocha/tree.js';
import type { Member } from '../../reflect/members.js';
import { isAsync } from '../../reflect/values.js';
import {
  type Assumption,
  type BlockRecord,
  type CallShape,
  type MethodRef,
  RECORD_VERSION,
  type RunRecord,
  type TestRef,
} from '../record-format.js';
import { Fulfilments } from './fulfilments.js';
import { hashOf, methodOf, nameStruct, refTo } from './method-refs.js';
import { abstractIdsOf } from './missing-members.js';
import { type Place, placeOfDeclaration, recordedPathOf } from './places.js';
import { TestRecording } from './test-recording.js';

const MOST_TESTS_NAMED = 5;

interface Block {
  readonly suite: Mocha.Suite;
  readonly spec: BlockSpec;
  readonly declared: Mocha.Test[];
  readonly methods: Map<string, MethodRef>;
  readonly calls: Map<string, CallShape>;
  readonly place: Place;
  /** The method under test, once a test has called it. */
  real?: Member | undefined;
}

/** What one Mocha run declares and does. */
export class RunRecording {
  readonly #blocks = new Map<Mocha.Suite, Block>();
  readonly #places = new WeakMap<Mocha.Test, () => Place | undefined>();
  readonly #assumptions = new Map<string, Assumption>();
  readonly #fakes = new Set<string>();
  readonly #fulfilments = new Fulfilments();
  /** Its verdict is not in yet. */
  #latest: TestRecording | undefined;
  /** Looked for once, when the specs have loaded. */
  #sandboxes: Sandbox[] | undefined;

  constructor(private readonly root: Mocha.Suite) {}

  addBlock(suite: Mocha.Suite, spec: BlockSpec): void {
    const { subject, subjectName } = spec.classSuite;
    nameStruct(subject, subjectName);
    const holder = holderOf(spec);
    const method = methodOf(holder, spec.key, false) ?? refTo(holder, spec.key);
    const place = placeOfDeclaration()() ?? { file: recordedPathOf(suite.file ?? '.'), line: 0 };
    const block: Block = {
      suite,
      spec,
      place,
      declared: [],
      methods: new Map([[method.id, method]]),
      calls: new Map(),
    };
    this.#blocks.set(suite, block);
    this.#fulfilments.addBlock(spec);
    observeTests(suite, (test) => {
      block.declared.push(test);
      this.#places.set(test, placeOfDeclaration());
    });
  }

  /** Called each time that a test calls the code under test. */
  enter(isolation: Isolation): void {
    if (this.#latest?.test === isolation.test) return this.#latest.look();
    this.#keepLatest();
    this.#latest = new TestRecording(isolation, (this.#sandboxes ??= defaultSandboxes()));
    const block = this.#blockOf(isolation.test);
    if (block) this.#fulfilments.addTarget(block.spec, isolation.subject);
  }

  toRecord(): RunRecord {
    this.#keepLatest();
    const blocks = [...this.#blocks.values()];
    const ids = toldApart(blocks.map(({ suite, place }) => `${place.file} ${suite.fullTitle()}`)).map(hashOf);
    const isFocused = hasOnly(this.root);
    const idsBySpec = new Map(blocks.map(({ spec }, index) => [spec, ids[index]!]));
    return {
      version: RECORD_VERSION,
      assumptions: [...this.#assumptions.values()],
      blocks: blocks.map((block, index) => this.#recordOf(block, ids[index]!, isFocused)),
      fulfilments: this.#fulfilments.toRecords(idsBySpec),
      fakes: [...this.#fakes],
    };
  }

  #recordOf(
    { spec, methods, calls, place, real, suite, declared }: Block,
    id: string,
    isFocused: boolean,
  ): BlockRecord {
    const abstractIds = abstractIdsOf(holderOf(spec), spec.key);
    return {
      id,
      key: String(spec.key),
      methods: [...methods.values()],
      ...(abstractIds.length > 0 && { implements: abstractIds }),
      place: `${place.file}:${place.line}`,
      missing: missingTestsOf(suite, declared, isFocused),
      calls: [...calls.values()],
      required: real?.role === 'value' ? real.real.length : 0,
      ...(isAsync(real?.real) && { isAsync: true }),
    };
  }

  #keepLatest(): void {
    const latest = this.#latest;
    this.#latest = undefined;
    for (const name of latest?.fakes ?? []) this.#fakes.add(name);
    const block = latest && this.#blockOf(latest.test);
    if (!latest || !block || latest.test.state !== 'passed') return;
    const caller = latest.method ?? [...block.methods.values()][0]!;
    // The target may be of a subclass that overrides the method.
    block.methods.set(caller.id, caller);
    block.real ??= latest.real;
    for (const call of latest.evidence) block.calls.set(JSON.stringify(call), call);
    for (const [text, assumption] of new Map(latest.assumptions.map((each) => [JSON.stringify(each), each]))) {
      const known = this.#assumptions.get(caller.id + text) ?? { ...assumption, caller, tests: [] };
      this.#assumptions.set(caller.id + text, known);
      if (known.tests.length < MOST_TESTS_NAMED) known.tests.push(this.#refTo(firstAttemptOf(latest.test), block));
    }
  }

  #blockOf(test: Mocha.Test): Block | undefined {
    return suitesAround(test.parent)
      .map((suite) => this.#blocks.get(suite))
      .find(Boolean);
  }

  #refTo(test: Mocha.Test, block: Block): TestRef {
    // A row's title holds its values.
    return { title: isRowTest(test) ? 'a row of a table' : test.title, ...(this.#places.get(test)?.() ?? block.place) };
  }
}

function holderOf({ side, classSuite: { subject } }: BlockSpec): object {
  return side === 'instance' ? Reflect.get(subject, 'prototype') : subject;
}
