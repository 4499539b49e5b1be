import type { ExportedClass } from '../../outline/exported-classes.js';
import type { TestProvider } from '../../spec/test-provider.js';
import type { Writer } from '../../spec/writer.js';
import type { Candidate } from '../candidates.js';
import { TAG } from '../proving/reporter.js';
import type { Member } from '../recording.js';
import { needsRestoring } from './arrange.js';
import { bootstrapOf, sharedVariablesFor } from './bootstrap.js';
import { conditionsIn } from './branch-words.js';
import { Printer } from './code.js';
import { chaiDialect, type Dialect, nodeDialect } from './dialects.js';
import { type Habits, habitsOf } from './habits.js';
import type { Desk } from './script.js';
import { SceneTest } from './test.js';
import { titlesFor } from './titles.js';

/**
 * Gives one spec the tests of its classes' scenes. It serves one rendering.
 *
 * @param extras For drafts: marks for the compiler's errors, or tags in the titles for a trial.
 */
export function providerFor(candidates: readonly Candidate[], extras?: 'marks' | 'tags'): TestProvider {
  const desks = new Map<Candidate, Desk>();
  const candidateFor = ({ outline }: ExportedClass): Candidate | undefined =>
    candidates.find(({ exported }) => exported.outline === outline);
  const habits = (): Habits => habitsOf(candidates[0]!.target.project);
  const dialectFor = ({ writer }: Desk): Dialect => (habits().usesChai ? chaiDialect : nodeDialect)(writer);

  const testsOf = (member: Pick<Member, 'name' | 'isStatic'>, subject: ExportedClass, writer: Writer): string[][] => {
    const candidate = candidateFor(subject);
    const scenes = candidate?.scenesOf(member) ?? [];
    if (!candidate || scenes.length === 0) return [];
    writer.opener ??= candidates[0]!.opener;
    const desk = desks.get(candidate) ?? {
      candidate,
      subject,
      writer,
      shared: sharedVariablesFor(candidate, (name) => name),
      knowsTarget: false,
    };
    const conditions = [...conditionsIn(subject.outline.module)].filter(
      ([, { words }]) => !candidate.isUnwritable(words),
    );
    const titles = titlesFor(scenes, new Map(conditions));
    const printer = new Printer(writer, habits().width, extras === 'marks');
    const tests = scenes.map((scene, index) => {
      const tag = extras === 'tags' ? TAG.join(candidate.nameOf(scene)) : '';
      return new SceneTest(scene, desk, dialectFor(desk)).lines(tag + titles[index], printer);
    });
    if (!scenes.some(needsRestoring)) return tests;
    return [[writer.statement(`afterEach(() => ${writer.imported('sinon', 'restore')}())`)], ...tests];
  };

  return {
    bootstrapFor(subject, functionName, writer) {
      const candidate = candidateFor(subject);
      if (!candidate?.scenes.some(({ member }) => !member.isStatic)) return undefined;
      const shared = sharedVariablesFor(candidate, (name) => writer.unusedName(name));
      const desk = { candidate, subject, writer, shared, knowsTarget: true };
      desks.set(candidate, desk);
      return bootstrapOf(desk, functionName, dialectFor(desk), new Printer(writer, habits().width, extras === 'marks'));
    },
    constructorTestsFor: ({ subject }, writer) => testsOf({ name: 'constructor', isStatic: false }, subject, writer),
    testsFor(method, { subject }, writer) {
      const tests = testsOf(method, subject, writer);
      return tests.length > 0
        ? { tests }
        : { reason: `No test was written: ${candidateFor(subject)!.reasonFor(method)}.` };
    },
  };
}
