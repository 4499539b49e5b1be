import { existsSync } from 'node:fs';
import { shortPath } from '../host/spec-file.js';
import { UsageError } from '../messages/errors.js';
import { findTargets, planSpec, type ScaffoldOptions } from '../scaffold/plan-specs.js';
import { readArguments, splitOffCommand } from './arguments.js';
import { showProblem, showProgress } from './progress.js';
import { saveSpec } from './save-spec.js';
import type { Scaffolded } from './scaffold-from-run.js';
import { summaryOf } from './scaffold-summary.js';

const OPTIONS = {
  class: { type: 'string' },
  out: { type: 'string' },
  update: { type: 'boolean', default: false },
  stdout: { type: 'boolean', default: false },
} as const;
const READ_THEM = 'The tests pin what the code does today, bugs included, so read them. Run them with:';

/** `mocha-solitary scaffold`. Returns the exit code. */
export async function scaffoldCommand(args: readonly string[]): Promise<number> {
  const { paths, options, command } = readRequest(args);
  let scaffolded: Scaffolded;
  try {
    const targets = findTargets(paths, options, (done, total) => showCount('Reading', done, total), showProblem);
    scaffolded = command
      ? await (await import('./scaffold-from-run.js')).scaffoldFromRun(targets, options, command)
      : { specs: targets.map((target) => planSpec(target, options)), report: [], code: 0 };
    for (const [index, spec] of options.isPrinted ? [] : scaffolded.specs.entries()) {
      showCount('Writing', index + 1, scaffolded.specs.length);
      saveSpec(spec);
    }
  } finally {
    showProgress('');
  }
  const { specs, report, code } = scaffolded;
  if (report.length > 0) (options.isPrinted ? console.error : console.log)(`\n${report.join('\n')}\n`);
  if (options.isPrinted) {
    process.stdout.write(
      specs.map(({ path, text }) => (specs.length > 1 ? `// ${shortPath(path)}\n${text}` : text)).join('\n'),
    );
  } else if (specs.length > 0) console.log(summaryOf(specs, options.update, command && READ_THEM));
  return code;
}

function readRequest(args: readonly string[]): { paths: string[]; options: ScaffoldOptions; command?: string[] } {
  const { own, command } = splitOffCommand(args);
  const { values, positionals } = readArguments(own, OPTIONS);
  const options = { className: values.class, out: values.out, update: values.update, isPrinted: values.stdout };
  if (positionals.length > 0) return { paths: positionals, options, ...(command?.length && { command }) };
  // Two dashes may also just end the options, before a file whose name starts with one.
  if (command?.length && command.every((path) => existsSync(path))) return { paths: command, options };
  throw new UsageError('Name the files or folders to write specs for: mocha-solitary scaffold src/orders.ts');
}

function showCount(verb: string, done: number, total: number): void {
  if (total > 1 && (done % 10 === 1 || done === total)) showProgress(`${verb} ${done} of ${total} files`);
}
