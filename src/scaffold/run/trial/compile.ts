import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { builtPathOf } from '../../project/build.js';
import { hasLoader } from '../../project/mocha-run.js';
import type { Project } from '../../project/project.js';
import { installedIn, tsconfigFor } from '../../source/settings.js';

export type Compile = (specPath: string, text: string) => [builtPath: string, code: string];

interface TypeScript {
  transpileModule?(text: string, settings: { compilerOptions: object }): { outputText: string };
}

/**
 * For a project whose Mocha runs what `tsc` has built. Its code may not even load under another compiler, so a draft
 * is compiled into that build, and imports the rest of it.
 */
export function compilerFor(project: Project, specPaths: readonly string[]): Compile | undefined {
  if (hasLoader(project) || !specPaths.every((path) => project.layout.runsCompiled(path))) return undefined;
  const folder = installedIn(project.root, 'typescript');
  const { transpileModule }: TypeScript = folder ? createRequire(join(folder, 'package.json'))('typescript') : {};
  if (!transpileModule) return undefined;
  return (specPath, text) => {
    const { target, esModuleInterop } = tsconfigFor(dirname(specPath))?.config.compilerOptions ?? {};
    const compilerOptions = { target, esModuleInterop, module: project.isModule ? 'esnext' : 'commonjs' };
    return [builtPathOf(specPath)!, transpileModule(text, { compilerOptions }).outputText];
  };
}
