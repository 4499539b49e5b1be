import { dirname, join, resolve } from 'node:path';
import { installedIn, manifestIn, recordIn, tsconfigFor } from '../../source/settings.js';
import type { Trials } from '../trial/trials.js';
import { type MarkedText, readMarks } from '../writing/code.js';

/** The compiler names only the first argument of a call that does not fit. After these, whole statements are cast. */
const EXACT_ROUNDS = 2;
const MOST_ROUNDS = 5;
const DIAGNOSTIC = /^(.+)\((\d+),(\d+)\): error (TS\d+: .*)$/gm;
const FORCED = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  composite: false,
  incremental: false,
  emitDeclarationOnly: false,
};
const DEFAULTS = {
  target: 'es2022',
  module: 'nodenext',
  esModuleInterop: true,
  experimentalDecorators: true,
  types: ['node'],
};

export interface TypedSpec {
  readonly specPath: string;
  /** With marks around all that could take a cast. */
  render(): string;
  readonly casts: Set<string>;
}

/**
 * A test holds only what its method reads, which is often less than the types ask for. The project's compiler tells
 * where, so that only those places get a cast.
 *
 * @returns The marks in which an error is left, each with that error.
 */
export async function fitTypes(specs: readonly TypedSpec[], trials: Trials): Promise<Map<string, string>> {
  const stuck = new Map<string, string>();
  const folder = specs[0] && dirname(specs[0].specPath);
  const typescript = folder && installedIn(folder, 'typescript');
  if (!typescript) return stuck;
  const compiler = join(typescript, String(recordIn(manifestIn(typescript).bin).tsc));
  const base = tsconfigFor(folder)?.path;

  for (let [round, left] = [1, specs]; left.length > 0; round++) {
    const drafts = new Map<string, { spec: TypedSpec; marked: MarkedText }>();
    for (const spec of left) {
      const marked = readMarks(spec.render());
      drafts.set(trials.draftFor(spec.specPath, marked.text), { spec, marked });
    }
    const settings = {
      ...(base && { extends: base }),
      compilerOptions: { ...(!base && DEFAULTS), ...FORCED, rootDir: resolve('/') },
      files: [...drafts.keys()],
      include: [],
    };
    const project = trials.draftFor(join(base ? dirname(base) : folder, 'tsconfig.json'), JSON.stringify(settings));
    const output = await trials.ask([compiler, '--project', project, '--pretty', 'false']);

    const wanted = new Map<string, TypedSpec>();
    for (const [, file, line, column, message] of output.matchAll(DIAGNOSTIC)) {
      const { spec, marked } = drafts.get(resolve(trials.cwd, file!)) ?? {};
      if (!spec || !marked) continue;
      const around = marked.marksAround(Number(line), Number(column));
      const free = (round <= EXACT_ROUNDS ? around : marked.marksOfStatement(Number(line), Number(column))).filter(
        (mark) => !spec.casts.has(mark),
      );
      if (around[0] && (free.length === 0 || round === MOST_ROUNDS)) stuck.set(around[0], message!);
      else for (const mark of round <= EXACT_ROUNDS ? free.slice(0, 1) : free) wanted.set(mark, spec);
    }
    for (const [mark, spec] of wanted) spec.casts.add(mark);
    left = [...new Set(wanted.values())];
  }
  return stuck;
}
