import type * as t from '@babel/types';
import type { ClassOutline, MethodOutline } from '../outline/class-outline.js';
import type { ExportedClass } from '../outline/exported-classes.js';
import { constructorOwnerOf } from '../outline/fields.js';
import { givenOf, nameOfParameter } from '../outline/parameters.js';
import { planSpec, type ScaffoldOptions, type Target } from '../plan-specs.js';
import { describableOf } from '../spec/blocks.js';
import { isBranchIn } from './branches.js';
import { choose, shortlist } from './choose.js';
import type { Importable } from './rebuilding/orders.js';
import { isConstructor, isThing, keyOf, type Member, type Recording, type Scene, type Value } from './recording.js';
import type { Refusal, Subject } from './watching/orders.js';

/** A class on its way from a run to a suite. */
export class Candidate {
  scenes: Scene[] = [];
  /** The scenes before any was dropped. What all tests rely on follows these, so that it stays as it was proved. */
  shortlisted: readonly Scene[] = [];
  /** Absent where no construction can be repeated. */
  bootstrap: Scene | undefined;
  /** Whether a text holds a secret, or is true of this machine alone. */
  isUnwritable: (text: string) => boolean = () => false;
  /** A file to import first, where the files of the project import each other in a circle. */
  opener: string | undefined;
  /** By the key of a member: why a call of it gave no test. */
  readonly reasons = new Map<string, string>();
  /** By the key of a class. `takes` has the fields that its constructor sets to its arguments, if that is all it does. */
  readonly classes = new Map<string, Importable & { readonly takes: readonly string[] | undefined }>();
  /** By the key of a member: all that the run showed of it. */
  readonly #behaviours = new Map<string, Set<string>>();
  readonly #dropped = new Set<Scene>();

  /**
   * @param methods Those that get a block.
   * @param casts The marks of its spec that take a cast.
   */
  constructor(
    readonly subject: number,
    readonly target: Target,
    readonly exported: ExportedClass,
    readonly methods: readonly MethodOutline[],
    readonly hasConstructorBlock: boolean,
    readonly casts: Set<string>,
  ) {}

  /** The constructor first. */
  get members(): Member[] {
    const { subject, exported, methods } = this;
    const namesIn = (parameters: readonly t.Node[]): (string | undefined)[] => givenOf(parameters).map(nameOfParameter);
    const parameters = namesIn(constructorOwnerOf(exported.outline)?.constructors.at(-1)?.params ?? []);
    return [
      { subject, name: 'constructor', isStatic: false, parameters },
      ...methods.map(({ name, isStatic, code }) => ({ subject, name, isStatic, parameters: namesIn(code!.params) })),
    ];
  }

  toSubject(): Subject {
    const { node, module } = this.exported.outline;
    const { start, end } = node.loc!;
    return {
      file: module.path,
      root: this.target.project.root,
      name: node.id?.name,
      start: [start.line, start.column],
      end: [end.line, end.column],
      isModule: module.program.sourceType === 'module',
      hasPrivateFields: this.exported.outline.chain.some(hasPrivateFields),
      members: this.members,
    };
  }

  /** Takes note of a recording, less the branches of other members that it ran. */
  admit(recording: Recording): Recording {
    return { ...recording, behaviours: this.#noteBehaviours(recording.member, recording.behaviours) };
  }

  noteRefusal({ member, reason, branches }: Refusal): void {
    this.#noteBehaviours(member, branches);
    if (!this.reasons.has(keyOf(member))) this.reasons.set(keyOf(member), reason);
  }

  /** Returns the member's own. The branches of other members have tests of their own. */
  #noteBehaviours(member: Member, all: readonly string[]): string[] {
    const { outline } = this.exported;
    const own = isConstructor(member)
      ? outline.constructors.at(-1)
      : outline.find(member.name, member.isStatic)[0]?.code;
    const others = this.target.classes
      .flatMap((each) => [...each.outline.constructors, ...describableOf(each.outline).map(({ code }) => code!)])
      .filter((node) => node !== own && !(own && node.start! < own.start! && own.end! <= node.end!));
    const behaviours = all.filter((behaviour) => !others.some((node) => isBranchIn(behaviour, node)));
    this.#behaviours.set(keyOf(member), new Set([...(this.#behaviours.get(keyOf(member)) ?? []), ...behaviours]));
    return behaviours;
  }

  wasCalled(member: Member): boolean {
    return this.#behaviours.has(keyOf(member));
  }

  /** For a member that has tests: what the run showed of it, and they do not. */
  untestedBehavioursOf(member: Pick<Member, 'name' | 'isStatic'>): string[] {
    const shown = new Set(this.scenesOf(member).flatMap(({ behaviours }) => behaviours));
    const seen = this.#behaviours.get(keyOf({ ...member, subject: this.subject })) ?? [];
    return shown.size > 0 ? [...seen].filter((behaviour) => !shown.has(behaviour)) : [];
  }

  scenesOf(member: Pick<Member, 'name' | 'isStatic'>): Scene[] {
    return this.scenes.filter((scene) => keyOf(scene.member) === keyOf({ ...member, subject: this.subject }));
  }

  /** Why a member has no test. */
  reasonFor(member: Pick<MethodOutline, 'name' | 'isStatic' | 'isSymbol'>): string {
    if (member.isSymbol) return 'its name is a symbol';
    const key = keyOf({ ...member, subject: this.subject });
    const fallback = this.#behaviours.has(key)
      ? 'its replay goes another way than the run did'
      : 'the run did not call it';
    return (this.reasons.get(key) ?? fallback).replace(/[.:]$/, '');
  }

  /** What a trial calls the test of a scene. */
  nameOf(scene: Scene): string {
    return `${this.subject}.${this.shortlisted.indexOf(scene)}`;
  }

  /** Keeps the scenes that would be chosen, and a reserve for each. */
  drawUpShortlist(): void {
    this.scenes = this.members.flatMap((member) =>
      isConstructor(member) && !this.hasConstructorBlock ? [] : shortlist(this.scenesOf(member).filter(isWorthATest)),
    );
    this.shortlisted = this.scenes;
  }

  /** Chooses anew, among all of the shortlist that have not been dropped. */
  choose(): void {
    this.scenes = this.shortlisted.filter((scene) => !this.#dropped.has(scene));
    this.scenes = this.members.flatMap((member) => choose(this.scenesOf(member)));
  }

  /** Does nothing if the test of that name is not its own. */
  drop(name: string, reason: string): void {
    const scene = this.scenes.find((each) => this.nameOf(each) === name);
    if (!scene) return;
    this.#dropped.add(scene);
    this.scenes = this.scenes.filter((each) => each !== scene);
    this.reasons.set(keyOf(scene.member), reason);
  }
}

/** The classes of these files, each with the members that its spec lacks. It throws where a spec cannot be written. */
export function candidatesIn(targets: readonly Target[], options: ScaffoldOptions): Candidate[] {
  let count = 0;
  return targets.flatMap((target) => {
    const asked = new Map<ClassOutline, MethodOutline[]>();
    const constructed = new Set<ClassOutline>();
    planSpec(target, options, {
      testsFor: (method, { subject: { outline } }) => void asked.set(outline, [...(asked.get(outline) ?? []), method]),
      constructorTestsFor: ({ subject }) => {
        constructed.add(subject.outline);
        return [];
      },
    });
    const casts = new Set<string>();
    return target.classes
      .filter(({ outline }) => asked.has(outline) || constructed.has(outline))
      .map((exported) => {
        const { outline } = exported;
        return new Candidate(
          count++,
          target,
          exported,
          asked.get(outline) ?? [],
          constructed.has(outline) && setsFields(outline),
          casts,
        );
      });
  });
}

/** Of a constructor that keeps all to itself, there is nothing to assert. */
function isWorthATest({ member, outcome, calls }: Scene): boolean {
  const fields = isThing(outcome.value) ? [...outcome.value.parts.values()] : [];
  const isShown = (field: Value): boolean => field !== undefined && !(isThing(field) && field.kind === 'function');
  return !isConstructor(member) || outcome.isError || calls.length > 0 || fields.some(isShown);
}

/** One that only inherits its constructor needs no test of it. */
function setsFields({ constructors, node }: ClassOutline): boolean {
  return constructors.length > 0 || node.body.body.some(({ type }) => type === 'ClassProperty');
}

function hasPrivateFields({ node }: ClassOutline): boolean {
  return node.body.body.some(({ type }) => type === 'ClassPrivateProperty');
}
