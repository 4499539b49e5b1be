import { existsSync, linkSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import writeAtomically from 'write-file-atomic';
import { wellFormed } from '../cases/titles.js';
import { shortPath } from '../host/spec-file.js';
import { toError, UsageError } from '../messages/errors.js';
import { type PlannedSpec, planSpecs } from '../scaffold/plan-specs.js';
import { readArguments } from './arguments.js';

const OPTIONS = {
  class: { type: 'string' },
  out: { type: 'string' },
  update: { type: 'boolean', default: false },
  stdout: { type: 'boolean', default: false },
} as const;

/** `mocha-solitary scaffold`. Returns the exit code. */
export function scaffoldCommand(args: readonly string[]): number {
  const { values, positionals } = readArguments(args, OPTIONS);
  if (positionals.length === 0) {
    throw new UsageError('Name the files or folders to write specs for: mocha-solitary scaffold src/orders.ts');
  }
  let specs: PlannedSpec[];
  try {
    specs = planSpecs(
      positionals,
      { className: values.class, out: values.out, update: values.update, isPrinted: values.stdout },
      (done, total) => showProgress('Reading', done, total),
    );
    for (const [index, spec] of values.stdout ? [] : specs.entries()) {
      showProgress('Writing', index + 1, specs.length);
      save(spec);
    }
  } finally {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
  if (values.stdout) {
    process.stdout.write(
      specs.map(({ path, text }) => (specs.length > 1 ? `// ${shortPath(path)}\n${text}` : text)).join('\n'),
    );
  } else console.log(summaryOf(specs, values.update));
  return 0;
}

function showProgress(verb: string, done: number, total: number): void {
  if (process.stderr.isTTY && total > 1 && (done % 10 === 1 || done === total)) {
    process.stderr.write(`\r${verb} ${done} of ${total} files\x1b[K`);
  }
}

function save({ path, action, bytes }: PlannedSpec): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    if (action === 'update') writeAtomically.sync(path, bytes);
    if (action !== 'create') return;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, bytes);
    // Unlike a rename, this fails where a file has appeared meanwhile.
    linkSync(draft, path);
    rmSync(draft);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw new UsageError(`Cannot write ${shortPath(path)}: ${toError(error).message}`);
  }
}

function summaryOf(specs: readonly PlannedSpec[], update: boolean): string {
  const lines = specs.flatMap(({ path, action, added, gone }) => {
    const count = `${added.length} block${added.length === 1 ? '' : 's'}`;
    const said = {
      create: `Wrote ${shortPath(path)}, with ${count}.`,
      update: `Added ${count} to ${shortPath(path)}${added.length > 0 ? `: ${added.join(', ')}` : ''}.`,
      leave: update
        ? `${shortPath(path)} has a block for every method.`
        : `Left ${shortPath(path)} as it is. Add its missing blocks with --update.`,
    };
    return [said[action], ...gone.map((name) => `  This block's method is gone: ${name}`)].map(asOneLineOfOutput);
  });
  const next = [
    '',
    'Next, in each skipped test: fill in the values, add an assertion, and remove .skip. Then run:',
    '  npx mocha --require mocha-solitary/register',
  ];
  const written = specs.filter(({ action }) => action !== 'leave');
  if (written.length === 1) next[2] += ` ${shortPath(written[0]!.path)}`;
  return [...lines, ...(written.length > 0 ? next : [])].join('\n');
}

function asOneLineOfOutput(text: string): string {
  return wellFormed(text).replace(/[\n\r]/g, ' ');
}
