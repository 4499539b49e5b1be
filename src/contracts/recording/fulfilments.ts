import type { BlockSpec } from '../../describers/block-settings.js';
import type { Fulfilment } from '../record-format.js';
import { refTo } from './method-refs.js';
import { memberNamesOf } from './missing-members.js';

interface Fulfilling {
  readonly blocks: BlockSpec[];
  members?: string[] | undefined;
}

/** The class suites of one run that have the `fulfils` option. */
export class Fulfilments {
  readonly #suites = new Map<BlockSpec['classSuite'], Fulfilling>();

  addBlock(spec: BlockSpec): void {
    const { classSuite } = spec;
    if (!classSuite.options.fulfils) return;
    if (!this.#suites.has(classSuite)) this.#suites.set(classSuite, { blocks: [] });
    if (isInstanceSide(spec)) this.#suites.get(classSuite)!.blocks.push(spec);
  }

  /** A real target shows the members that its constructor gives it too. */
  addTarget(spec: BlockSpec, target: object): void {
    const fulfilling = this.#suites.get(spec.classSuite);
    if (fulfilling && isInstanceSide(spec)) fulfilling.members ??= memberNamesOf(target);
  }

  toRecords(blockIds: ReadonlyMap<BlockSpec, string>): Fulfilment[] {
    return [...this.#suites].map(([{ options, subject, subjectName }, { blocks, members }]) => ({
      fakes: options.fulfils!,
      owner: { id: refTo(subject, '').id, name: subjectName },
      blocks: blocks.map((spec) => blockIds.get(spec)!),
      ...(members && { members }),
    }));
  }
}

/** A fake stands for an instance, or else for the struct or the static class itself. */
function isInstanceSide({ side, classSuite }: BlockSpec): boolean {
  return side === 'instance' || !classSuite.bootstrap;
}
