import { existsSync } from 'node:fs';
import { hasLoader } from './project/mocha-run.js';
import type { Project } from './project/project.js';
import type { Source } from './read-sources.js';
import { readSourceText } from './source/source-text.js';
import { isTypeScript } from './source/syntax.js';
import { suitesAbout } from './spec/suites.js';

/**
 * The spec that describes a file's classes already, or else the best place for a new one.
 *
 * @param isCrowded Whether the folders must go into the name, as another file would get the same spec.
 */
export function specPathFor(
  { module, classes }: Source,
  project: Project,
  { update, isCrowded }: { readonly update: boolean; readonly isCrowded: boolean },
): string {
  const { layout } = project;
  const { plain, aside, crowded } = layout.pathsFor(module.path, !isTypeScript(module.path) || hasLoader(project));
  const holds = (path: string, pattern: RegExp): boolean => existsSync(path) && pattern.test(readSourceText(path).text);
  const own = [...plain, ...aside, ...crowded].find((path) => {
    const spec = holds(path, /describe(\.class|\w*Class)/) && module.modules.tryToOpen(path);
    return spec && classes.some((exported) => suitesAbout(exported, spec).length > 0);
  });
  if (own) return own;
  const best = layout.bestOf(isCrowded ? crowded : plain);
  return !isCrowded && !update && holds(best, /\b(describe|it|suite|test)\w*[.(]/) ? layout.bestOf(aside) : best;
}
