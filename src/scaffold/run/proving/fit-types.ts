import { dirname, join, resolve } from 'node:path';
import { installedIn, manifestIn, recordIn, tsconfigFor } from '../../source/settings.js';
import type { Trials } from '../trial/trials.js';
import { type Marked, marksIn, withoutMarks } from '../writing/marks.js';

/** The compiler names only the first argument of a call that does not fit. After these, whole statements are cast. */
const EXACT_ROUNDS = 3;
const MOST_ROUNDS = 6;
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
  drop(name: string, reason: string): void;
}

/**
 * A test holds only what its method reads, which is often less than the types ask for. The project's compiler tells
 * where, so that only those places get a cast. A test that no cast helps is dropped.
 */
export async function fitTypes(specs: readonly TypedSpec[], trials: Trials): Promise<void> {
  const folder = specs[0] && dirname(specs[0].specPath);
  const typescript = folder && installedIn(folder, 'typescript');
  if (!typescript) return;
  const compiler = join(typescript, String(recordIn(manifestIn(typescript).bin).tsc));
  const base = tsconfigFor(folder)?.path;

  for (let [round, left] = [1, specs]; left.length > 0; round++) {
    const drafts = new Map(
      left.map((spec) => {
        const marked = spec.render();
        return [trials.draftFor(spec.specPath, withoutMarks(marked)), { spec, marksAt: marksIn(marked) }];
      }),
    );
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
      const { spec, marksAt } = drafts.get(resolve(trials.cwd, file!)) ?? {};
      const marked = marksAt?.(Number(line), Number(column));
      if (!spec || !marked) continue;
      const marks = marksToCast(marked, spec.casts, round);
      if (marks.length === 0) spec.drop(marked.script, `its test does not compile: ${message}`);
      for (const mark of marks) wanted.set(mark, spec);
    }
    for (const [mark, spec] of wanted) spec.casts.add(mark);
    left = [...new Set(wanted.values())];
  }
}

/** What to try next for one error. Nothing, where no cast is left that could help. */
function marksToCast({ near, ofStatement }: Marked, casts: ReadonlySet<string>, round: number): string[] {
  if (round >= MOST_ROUNDS) return [];
  const isFree = (mark: string): boolean => !casts.has(mark);
  const nearest = round <= EXACT_ROUNDS ? near.find(isFree) : undefined;
  return nearest ? [nearest] : ofStatement.filter(isFree);
}
