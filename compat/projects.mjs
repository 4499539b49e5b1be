import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const REPO = join(import.meta.dirname, '..');
const scratch = mkdtempSync(join(tmpdir(), 'solitary-compat-'));
process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));

const NODE_BINARY = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-' : ''}${process.platform}-${process.arch}`;

/** Every install gets what was newest on this day, down to the last dependency. `COMPAT_NEWEST=1` lifts the pins. */
const PINNED_ON = '2026-12-20';
const isPinned = !process.env.COMPAT_NEWEST;
const pinned = (packages) => (isPinned ? packages : packages.replace(/(?<=\S)@[\d.]+/g, ''));

const PACKAGES = {
  oldest: 'mocha@6.2.0 sinon@7.5.0 chai@4.2.0 sinon-chai@3.3.0 typescript@5.4.2 ts-node @types/node@20.11',
  mocha7: 'mocha@7.2.0 sinon@9.0.0 chai@4.2.0 sinon-chai@3.5.0',
  mocha10: 'mocha@10.0.0 sinon@15.0.0 chai@4.3.0 sinon-chai@3.7.0 typescript@5 ts-node @types/node@20',
  withoutSinon: 'mocha@11',
  newest: `${pinned('mocha@12 sinon@22 chai@6 sinon-chai@4 typescript@7')} tsx esbuild @types/node@20`,
  frameworks: `mocha sinon chai @types/chai expect-type typescript@5 @types/node@20 ${pinned(
    '@nestjs/core@12.7.0 @nestjs/common@12.7.2 @nestjs/testing@12.6.3 reflect-metadata@0.2.2 sequelize@6.37.8 pg@8.23.1 mongoose@9.13.6 mobx@7.1.8 rxjs@7.8.2 lit@3.3.3',
  )}`,
  instrumenters: `mocha sinon chai typescript@5 ${pinned('nyc@17 @stryker-mutator/instrumenter@9')} @babel/core@7 @babel/preset-env@7`,
  tools: `deno bun publint @arethetypeswrong/cli ${[20, 22, 24].map((major) => `node${major}@npm:${NODE_BINARY}@${major}`).join(' ')}`,
};

/** Returns the output of a command that must end with `status`. */
export function run(cwd, [command, ...args], { env = {}, status = 0 } = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('SNAPSHOT_'));
  const result = spawnSync(command, args, {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    encoding: 'utf8',
    timeout: 240_000,
  });
  if (result.status === status) return status === 0 ? result.stdout : result.stdout + result.stderr;
  throw new Error(
    `${command} ${args.join(' ')} ended with ${result.error ?? result.status}:\n${result.stdout}${result.stderr}`,
  );
}

export function install(name, packages) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run(folder, ['npm', 'install', '--no-audit', '--no-fund', ...(isPinned ? ['--before', PINNED_ON] : []), ...packages]);
  return folder;
}

export function tarball() {
  const find = () => readdirSync(scratch).find((name) => name.endsWith('.tgz'));
  if (!find()) run(REPO, ['npm', 'pack', '--pack-destination', scratch]);
  return join(scratch, find());
}

const folders = {};

/** A fresh project outside the checkout, with the packed package and the suite. Made on first use. */
export function project(name) {
  if (!folders[name]) {
    folders[name] = install(name, [...PACKAGES[name].split(' '), ...(name === 'tools' ? [] : [tarball()])]);
    for (const part of ['suite', 'typescript', 'browser']) {
      cpSync(join(import.meta.dirname, part), folders[name], { recursive: true });
    }
  }
  return folders[name];
}

export function tool(name) {
  return join(project('tools'), 'node_modules', name.startsWith('node') ? `${name}/bin/node` : `.bin/${name}`);
}

/** Copies a spec under a new name, with the one snapshot that it must match. */
export function addSpec(folder, source, name, key, value) {
  if (source !== name) cpSync(join(folder, source), join(folder, name));
  mkdirSync(join(folder, '__snapshots__'), { recursive: true });
  writeFileSync(
    join(folder, `__snapshots__/${name}.snap`),
    `// mocha-solitary snapshot v1\n\nexports[\`${key} 1\`] = \`${value}\`;\n`,
  );
  return name;
}

export const MOCHA = ['node_modules/.bin/mocha', '--no-color', '--require', 'mocha-solitary/register'];

/** The number of tests that passed, from a run in which none failed or was pending. */
export function passesIn(output) {
  if (/^ {2}\d+ (failing|pending)/m.test(output)) throw new Error(output);
  return Number(/^ {2}(\d+) passing/m.exec(output)?.[1]);
}
