import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Project } from '../../project/project.js';
import { installedIn, manifestIn } from '../../source/settings.js';
import { readSourceText } from '../../source/source-text.js';

/** How a project writes what only finished tests have. */
export interface Habits {
  readonly usesChai: boolean;
  readonly width: number;
}

const FORMATTER_FILE = /^(\.prettierrc(\.\w+)?|prettier\.config\.\w+|biome\.jsonc?)$/;
const MOST_SAMPLES = 30;
const known = new WeakMap<Project, Habits>();

export function habitsOf(project: Project): Habits {
  if (!known.has(project)) known.set(project, { usesChai: usesChai(project), width: widthIn(project.root) });
  return known.get(project)!;
}

/** chai where it is installed, unless more of the specs import Node's `assert`. */
function usesChai({ root, layout }: Project): boolean {
  const texts = layout.specs
    .slice(0, MOST_SAMPLES)
    .filter(existsSync)
    .map((spec) => readSourceText(spec).text);
  const count = (pattern: RegExp): number => texts.filter((text) => pattern.test(text)).length;
  return installedIn(root, 'chai') !== undefined && count(/['"]chai['"]/) >= count(/['"](node:)?assert(\/strict)?['"]/);
}

/** A formatter's settings may be code, which is not run for this. Without a width, both formatters take 80. */
function widthIn(root: string): number {
  const { prettier } = manifestIn(root);
  const settings = [
    ...(prettier ? [JSON.stringify(prettier)] : []),
    ...readdirSync(root).flatMap((name) => (FORMATTER_FILE.test(name) ? [readSourceText(join(root, name)).text] : [])),
  ];
  return settings.length === 0 ? 120 : Number(/(?:print|line)Width\W+(\d+)/.exec(settings.join())?.[1] ?? 80);
}
