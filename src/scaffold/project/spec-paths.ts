import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { braceExpand } from 'minimatch';
import { isTypeScript } from '../source/syntax.js';
import { CODE, pathFrom } from './files.js';

const SOURCE_FOLDER = /^(src|lib|source|app|core)$/;

/** A glob as plain alternatives, in which only stars are left. */
export function templatesOf(pattern: string): string[] {
  const braced = pattern
    .replace(/!\([^()]*\)/g, '*')
    .replace(
      /([@+?*])\(([^()]*)\)/g,
      (_, kind: string, list: string) =>
        `{${/[?*]/.test(kind) ? ',' : ''}${list.replaceAll('|', ',')},${list.split('|')[0]}}`,
    )
    .replace(/\[(\w+)\]/g, (_, letters: string) => `{${letters.split('').join(',')},${letters[0]}}`);
  return [...new Set(braceExpand(braced))].filter((template) => basename(template).includes('*'));
}

/** Where a spec would stand for a source file. */
export interface Naming {
  readonly source: string;
  /** The folder of the source's package. */
  readonly root: string;
  /** Such as `.spec`, for a template that demands none. */
  readonly suffix: string;
}

/** The stems of a spec's name: the source's own, one that steps aside, and one that has the source's folders in it. */
export function stemsFor({ source, root }: Naming): { plain: string; aside: string; crowded: string } {
  const plain = basename(source, extname(source));
  return { plain, aside: `${plain}.solitary`, crowded: [...mirroredFolders(source, root), plain].join('-') };
}

/** Paths that may fit a template from `cwd`, the better ones first. Nothing is checked here. */
export function pathsFor(template: string, cwd: string, stem: string, naming: Naming): string[] {
  const parts = (template.endsWith('**') ? `${template}/*` : template).split('/');
  const name = parts.pop()!;
  const own = extname(naming.source).replace(/x$/, '');
  const extension = CODE.test(name) ? extname(name) : own;
  const [before, ...after] = (name === '*' ? `*${own}` : name.replace(/\.\*$/, own)).split('*');
  const filled = before + stem + after.join('spec');
  const names = [stem + naming.suffix + extension, ...(CODE.test(filled) ? [filled] : [])];
  return foldersFor(parts, cwd, naming).flatMap((folder) => names.map((each) => join(folder, each)));
}

/** 0 for the source's own extension, 1 for its language, and 2 for the other. */
export function distanceOf(spec: string, source: string): number {
  if (extname(spec) === extname(source).replace(/x$/, '')) return 0;
  return isTypeScript(spec) === isTypeScript(source) ? 1 : 2;
}

/** Two stars lead to the source's own folder where they can, and else mirror its folders, or stand for none. */
function foldersFor(parts: readonly string[], cwd: string, { source, root }: Naming): string[] {
  const steps = stepsFrom(cwd, source);
  const mirrored = mirroredFolders(source, root);
  const fill = (deep: readonly string[]): string => {
    let folders: string[] = [];
    for (const [index, part] of parts.entries()) {
      const isOnTheWay = folders.every((folder, at) => folder === steps[at]);
      if (!part.includes('*')) folders.push(part);
      else if (part !== '**') {
        folders.push((isOnTheWay && steps[folders.length]) || part.replace('*', deep[0] ?? 'unit'));
      } else if (isOnTheWay) folders = [...steps];
      else if (index === parts.lastIndexOf('**')) {
        folders.push(...(existsSync(resolve(cwd, ...folders, 'unit')) ? ['unit'] : []), ...deep);
      }
    }
    return resolve(cwd, ...folders);
  };
  return [...new Set([mirrored, [], ['unit', ...mirrored], ['unit', 'classes']].map(fill))];
}

function mirroredFolders(source: string, root: string): string[] {
  const steps = stepsFrom(root, source);
  return SOURCE_FOLDER.test(steps[0] ?? '') ? steps.slice(1) : steps;
}

function stepsFrom(folder: string, file: string): string[] {
  return pathFrom(folder, dirname(file))
    .split('/')
    .filter((step) => step && step !== '..');
}
