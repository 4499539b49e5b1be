import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const ROOT = join(__dirname, '../..');
const folders = [];

after(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A temporary folder with these files. */
export function createFolder(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'solitary-')));
  folders.push(folder);
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { folder, path, write, read: (name) => readFileSync(path(name), 'utf8') };
}

/** The exports of a package of this name and text, as plain JavaScript in a `node_modules` folder. */
export function packageOf(name, text) {
  const file = `node_modules/${name}/index.js`;
  return require(createFolder({ [file]: text }).path(file));
}

/** The exports of a user's file of this text, which no compiler has changed. */
export function moduleOf(text) {
  return require(createFolder({ 'module.js': text }).path('module.js'));
}

/** A temporary project that has the built package, and is run through the real `mocha` command. */
export function createProject(files) {
  const project = createFolder({ 'package.json': '{}', ...files });
  mkdirSync(project.path('node_modules/.bin'), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules/mocha/bin/mocha.js'), project.path('node_modules/.bin/mocha'));
  symlinkSync(ROOT, project.path('node_modules/mocha-solitary'));
  for (const name of ['mocha', 'sinon', 'chai', 'tsx', '@types', 'rxjs']) {
    symlinkSync(join(ROOT, 'node_modules', name), project.path(`node_modules/${name}`));
  }
  const inherited = Object.entries(process.env).filter(([name]) => !/^(CI$|SNAPSHOT_)/.test(name));
  const node = (args, env = {}) =>
    spawn(process.execPath, args, {
      cwd: project.folder,
      // A run that never exits fails its test, and does not hang this one.
      timeout: 25_000,
      killSignal: 'SIGKILL',
      env: { ...Object.fromEntries(inherited), NODE_PATH: project.path('node_modules'), ...env },
    });
  const finished = (child) =>
    new Promise((resolve) => {
      let [output, stdout, stderr] = ['', '', ''];
      child.stdout.on('data', (chunk) => (stdout += chunk));
      child.stderr.on('data', (chunk) => (stderr += chunk));
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
      child.on('close', (code) => resolve({ code, output, stdout, stderr, counts: countsIn(output) }));
    });
  const start = (args, env) => node([join(ROOT, 'node_modules/mocha/bin/mocha.js'), '--no-color', ...args], env);
  const startCli = (args, env) => node([join(ROOT, 'dist/cli.js'), ...args], env);
  const mocha = (args = [], env = {}) => finished(start(args, env));
  return { ...project, start, startCli, finished, mocha, cli: (args, env) => finished(startCli(args, env)) };
}

/** Such as `2 passing, 1 failing`. */
export function countsIn(output) {
  return output.match(/(?<=^ {2})\d+ (passing|pending|failing)/gm)?.join(', ') ?? output;
}
