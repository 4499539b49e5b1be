import { spawnSync } from 'node:child_process';
import { join, resolve, sep } from 'node:path';
import { minimatch } from 'minimatch';
import { installedIn, manifestIn, recordIn } from '../source/settings.js';
import { pathFrom } from './files.js';
import { type ScriptCommand, testCommandsIn } from './scripts.js';

/** A test runner other than Mocha that the project's scripts use. */
export interface OtherRunner {
  readonly name: string;
  /** How to make it pass over a file. */
  readonly remedy: string;
  takes(file: string): boolean;
}

interface JestProject {
  readonly rootDir?: string;
  readonly roots?: readonly string[];
  readonly testMatch?: readonly string[];
  readonly testRegex?: string | readonly string[];
  readonly testPathIgnorePatterns?: readonly string[];
}

const SUFFIXED = '**/*.{test,spec}.*';
const BY_DEFAULT = [
  { word: 'vitest', name: 'Vitest', remedy: 'Add it to test.exclude in the configuration', patterns: [SUFFIXED] },
  {
    word: 'ava',
    name: 'AVA',
    remedy: 'Add it to files with a ! before it',
    patterns: [SUFFIXED, '**/{test,tests,__tests__}/**'],
  },
  {
    word: 'jasmine',
    name: 'Jasmine',
    remedy: 'Add it to spec_files with a ! before it',
    patterns: ['spec/**/*[sS]pec.*'],
  },
  {
    word: '--test',
    name: 'node --test',
    remedy: "Name that runner's own files in its script",
    patterns: ['**/test/**', '**/*[._-]test.*'],
  },
];

export function otherRunnersIn(root: string): OtherRunner[] {
  const commands = testCommandsIn(root);
  const commandWith = (word: string): ScriptCommand | undefined => commands.find(({ words }) => words.includes(word));
  const jest = commandWith('jest');
  const others = BY_DEFAULT.flatMap(({ word, patterns, ...runner }): OtherRunner[] => {
    const command = commandWith(word);
    if (!command) return [];
    const given = command.words.filter((each) => each.includes('*'));
    const globs = given.length > 0 ? given : patterns;
    return [
      { ...runner, takes: (file) => globs.some((glob) => minimatch(pathFrom(root, file), glob.replace(/^\.\//, ''))) },
    ];
  });
  if (!jest) return others;
  const projects = jestProjectsOf(root, jest);
  const takes = (file: string): boolean => projects.some((project) => jestTakes(file, project, root));
  return [{ name: 'Jest', remedy: 'Add it to testPathIgnorePatterns', takes }, ...others];
}

/** As Jest tells them, or else as package.json has them. */
function jestProjectsOf(root: string, { words, env }: ScriptCommand): JestProject[] {
  const folder = installedIn(root, 'jest');
  const args = [...words.slice(words.indexOf('jest') + 1), '--showConfig'];
  const options = { cwd: root, env: { ...process.env, ...env }, encoding: 'utf8', timeout: 60_000 } as const;
  try {
    if (folder) {
      return JSON.parse(spawnSync(process.execPath, [join(folder, 'bin/jest.js'), ...args], options).stdout).configs;
    }
  } catch {
    // A Jest that cannot start is no reason to write no spec for Mocha.
  }
  return [recordIn(manifestIn(root).jest)];
}

function jestTakes(file: string, project: JestProject, root: string): boolean {
  const { rootDir = '.', roots = ['<rootDir>'], testRegex = [], testMatch, testPathIgnorePatterns = [] } = project;
  const placed = (text: string): string => text.replace('<rootDir>', () => resolve(root, rootDir));
  const isFound = (source: string): boolean => new RegExp(placed(source)).test(file);
  const isMatch =
    testRegex.length > 0
      ? [testRegex].flat().some(isFound)
      : (testMatch ?? [SUFFIXED, '**/__tests__/**']).some((glob) =>
          minimatch(file, placed(glob), { dot: true, nonegate: true }),
        );
  return (
    isMatch &&
    roots.some((each) => file.startsWith(resolve(root, placed(each)) + sep)) &&
    !testPathIgnorePatterns.some(isFound)
  );
}
