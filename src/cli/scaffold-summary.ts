import { wellFormed } from '../cases/titles.js';
import { shortPath } from '../host/spec-file.js';
import type { PlannedSpec } from '../scaffold/plan-specs.js';
import { nextStepsFor } from '../scaffold/project/next-steps.js';
import { paragraphs } from '../scaffold/spec/writer.js';

const FILL_IN = 'Next, in each skipped test: fill in the values, add an assertion, and remove .skip. Then run:';

/** What became of each spec, what to know, and last, under `lead`, the command that runs them. */
export function summaryOf(specs: readonly PlannedSpec[], update: boolean, lead = FILL_IN): string {
  const lines = specs.flatMap(({ path, action, added, gone, misfits }) => {
    const count = `${added.length} block${added.length === 1 ? '' : 's'}`;
    const said = {
      create: `Wrote ${shortPath(path)}, with ${count}.`,
      update: `Added ${count} to ${shortPath(path)}${added.length > 0 ? `: ${added.join(', ')}` : ''}.`,
      leave: update
        ? `${shortPath(path)} has a block for every method.`
        : `Left ${shortPath(path)} as it is. Add its missing blocks with --update.`,
    };
    return [
      said[action],
      ...gone.map((name) => `  This block's method is gone: ${name}`),
      ...misfits.map((misfit) => `  ${misfit}`),
    ].map(asOneLineOfOutput);
  });
  const written = specs.filter(({ action }) => action !== 'leave');
  if (written.length === 0) return lines.join('\n');
  const steps = [...new Set(written.map(({ project }) => project))].map((project) =>
    nextStepsFor(
      project,
      written.flatMap((spec) => (spec.project === project ? [spec.path] : [])),
    ),
  );
  const notes = [...new Set(steps.flatMap((step) => step.notes))].map(asOneLineOfOutput);
  const command = `  ${steps.map((step) => step.command).join(' && ')}`;
  return paragraphs(lines, notes, [lead, command]).join('\n');
}

function asOneLineOfOutput(text: string): string {
  return wellFormed(text).replace(/[\n\r]/g, ' ');
}
