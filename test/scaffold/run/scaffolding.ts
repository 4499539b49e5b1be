import { spawn } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, ROOT } from '../../support/project.js';

/** One run starts several Node processes, one after the other. */
export const PATIENCE = 600_000;

/** A project that can be scaffolded from a run, with a folder of its own for temporary files. */
export function createRunProject(files, fixture?) {
  const project = createProject(files);
  if (fixture) cpSync(join(__dirname, 'fixtures', fixture), project.folder, { recursive: true });
  symlinkSync(join(ROOT, 'node_modules/typescript'), project.path('node_modules/typescript'));
  mkdirSync(project.path('.tmp'));
  const start = (args, env = {}, options = {}) =>
    spawn(process.execPath, args, {
      cwd: project.folder,
      env: {
        ...process.env,
        NO_COLOR: '1',
        NODE_PATH: project.path('node_modules'),
        TMPDIR: project.path('.tmp'),
        TSX_DISABLE_CACHE: '1',
        ...env,
      },
      ...options,
    });
  const node = (args, env?) => project.finished(start(args, env));
  const startScaffold = (args, env?, options?) => start([join(ROOT, 'dist/cli.js'), 'scaffold', ...args], env, options);
  const mocha = (args, env?) => node([join(ROOT, 'node_modules/mocha/bin/mocha.js'), '--timeout=60000', ...args], env);

  /** The output of Mocha while one text of a file is replaced. */
  async function mochaAfterChange(file, from, to, args = []) {
    const text = project.read(file);
    if (!text.includes(from)) throw new Error(`${file} has no ${from}`);
    project.write(file, text.replace(from, to));
    return mocha(args).finally(() => project.write(file, text));
  }

  const filesBelow = (folder = '.') =>
    readdirSync(project.path(folder))
      .filter((name) => name !== 'node_modules')
      .map((name) => join(folder, name))
      .flatMap((name) => (statSync(project.path(name)).isDirectory() ? [name, ...filesBelow(name)] : [name]));
  const scaffold = (args, env?) => project.finished(startScaffold(args, env));
  return { ...project, node, mocha, mochaAfterChange, startScaffold, scaffold, filesBelow };
}

/** The lines inside a method's block, without their indentation. */
export function blockIn(spec, name) {
  const [, block] = new RegExp(`^  describe[\\w.]+\\('${name}', .*\\n([^]*?)\\n  }\\)`, 'm').exec(spec) ?? [];
  if (block === undefined) throw new Error(`There is no block for ${name} in:\n${spec}`);
  return block.replace(/^ +/gm, '');
}

export function outputOf(child, pattern): Promise<RegExpExecArray> {
  let output = '';
  return new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => pattern.test((output += chunk)) && resolve(pattern.exec(output)));
    child.on('close', () => reject(new Error(`It ended without printing ${pattern}:\n${output}`)));
  });
}
