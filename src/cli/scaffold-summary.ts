import { wellFormed } from '../cases/titles.js';
import { shortPath } from '../host/spec-file.js';
import type { PlannedSpec } from '../scaffold/plan-specs.js';

export function summaryOf(specs: readonly PlannedSpec[], update: boolean): string {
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
