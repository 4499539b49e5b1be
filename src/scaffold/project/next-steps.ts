import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { shortPath } from '../../host/spec-file.js';
import { foldersFrom } from '../source/folders.js';
import { installedIn, typeScriptVersionFor } from '../source/settings.js';
import { isTypeScript } from '../source/syntax.js';
import { hasLoader, mochaRunFor } from './mocha-run.js';
import type { Project } from './project.js';
import { shellLineFor } from './shell-line.js';

/** What a user must know about new specs, and a line for the shell that runs them from the working folder. */
export interface NextSteps {
  readonly notes: readonly string[];
  readonly command: string;
}

const NPM_INSTALL = 'npm install --save-dev';
const INSTALLERS = {
  'package-lock.json': NPM_INSTALL,
  'pnpm-lock.yaml': 'pnpm add --save-dev',
  'yarn.lock': 'yarn add --dev',
  'bun.lock': 'bun add --dev',
};

export function nextStepsFor(project: Project, specs: readonly string[]): NextSteps {
  const { layout, root } = project;
  const oldCompiler = specs.some(isTypeScript) ? tooOldCompilerIn(root) : undefined;
  const isCompiled = !hasLoader(project) && specs.every((spec) => layout.runsCompiled(spec));
  const run = mochaRunFor(project, specs, isCompiled);
  const missing = [
    ...['mocha', 'sinon', 'mocha-solitary'].filter((name) => !installedIn(root, name)),
    ...(run.lacksLoader ? ['tsx'] : []),
  ];
  const notes = [
    ...placementNotes(project, specs),
    ...(oldCompiler
      ? [
          `TypeScript ${oldCompiler} is older than 5.4, so its tsc fails on the types of mocha-solitary. Upgrade it, or keep the specs out of its build.`,
        ]
      : []),
    ...(missing.length > 0 ? [`Install what the specs need first: ${installerIn(root)} ${missing.join(' ')}`] : []),
  ];

  return {
    notes,
    command: shellLineFor(run, layout.mocha, specs, isCompiled && { isTooOld: oldCompiler !== undefined }),
  };
}

function placementNotes({ layout }: Project, specs: readonly string[]): string[] {
  const named = (paths: readonly string[]): string =>
    shortPath(paths[0]!) + (paths.length > 1 ? ` and ${paths.length - 1} more` : '');
  const unloaded = layout.isSetUp ? specs.filter((spec) => !layout.runs(spec)) : [];
  const { command, patterns } = layout.mocha;
  const who = command ? `The script '${command.script}'` : "The project's Mocha";
  return [
    ...(unloaded.length > 0
      ? [`${who} will not load ${named(unloaded)}, as it loads only ${patterns.join(', ')}. Add a pattern that fits.`]
      : []),
    ...layout.otherRunners.flatMap((runner) => {
      const taken = specs.filter((spec) => runner.takes(spec));
      return taken.length > 0
        ? [`${runner.name} may pick up ${named(taken)} too, and only Mocha can run such a spec. ${runner.remedy}.`]
        : [];
    }),
  ];
}

function tooOldCompilerIn(root: string): string | undefined {
  const version = typeScriptVersionFor(root);
  const [major = 0, minor = 0] = version?.split('.').map(Number) ?? [];
  return major < 5 || (major === 5 && minor < 4) ? version : undefined;
}

function installerIn(root: string): string {
  const found = foldersFrom(root).flatMap((folder) =>
    Object.entries(INSTALLERS).filter(([lock]) => existsSync(join(folder, lock))),
  );
  return found[0]?.[1] ?? NPM_INSTALL;
}
