import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parse as parseJsonc } from 'jsonc-parser';
import { lazily } from '../../host/load-module.js';
import { isRecord } from '../../messages/check-options.js';
import { readSourceText } from '../source/source-text.js';
import { nameIn, nodesIn, parseProgram } from '../source/syntax.js';

const loadYaml = lazily((): typeof import('yaml') => require('yaml'));
const CONFIG_FILES = ['cjs', 'js', 'mjs', 'yaml', 'yml', 'jsonc', 'json'].map((extension) => `.mocharc.${extension}`);

/** A JSON file with or without comments. One that is absent or broken says nothing. */
export function readSettingsFile(path: string): Record<string, unknown> {
  const value: unknown = existsSync(path) ? parseJsonc(readSourceText(path).text) : undefined;
  return isRecord(value) ? value : {};
}

/** The patterns that the project's Mocha looks for specs by. No file is run to find them. */
export function specPatternsOf(root: string): string[] {
  const { mocha, scripts } = readSettingsFile(join(root, 'package.json'));
  const file = CONFIG_FILES.map((name) => join(root, name)).find((path) => existsSync(path));
  const config = { ...(isRecord(mocha) && mocha), ...(file && readConfig(file)) };
  const commands = Object.values(isRecord(scripts) ? scripts : {}).flatMap(
    (script) => /\b_?mocha\s([^&|;]*)/.exec(String(script))?.[1] ?? [],
  );
  const words = commands
    .flatMap((command) => command.replace(/--(ignore|exclude|watch-\w+)[ =]\S+/g, '').split(/\s+/))
    .map((word) => word.replace(/^['"]|['"]$/g, ''));
  const patterns = [config.spec, words.filter((word) => word.includes('*'))]
    .flat()
    .filter((each) => typeof each === 'string');
  const isRecursive = config.recursive === true || words.includes('--recursive');
  return (patterns.length === 0 && isRecursive ? ['test'] : patterns).flatMap((given) => {
    const pattern = given.replace(/^\.\//, '');
    if (pattern.includes('*')) return [pattern];
    return /\.\w+$/.test(pattern) ? [] : [`${pattern.replace(/\/$/, '')}/${isRecursive ? '**/' : ''}*`];
  });
}

function readConfig(path: string): Record<string, unknown> {
  if (/\.jsonc?$/.test(path)) return readSettingsFile(path);
  const { text } = readSourceText(path);
  if (/\.ya?ml$/.test(path)) {
    const value: unknown = loadYaml().parseDocument(text).toJS();
    return isRecord(value) ? value : {};
  }
  const settings = nodesIn(parseProgram(path, text)).flatMap((node) => (node.type === 'ObjectProperty' ? [node] : []));
  const nodesOf = (name: string) =>
    settings.filter(({ key, computed }) => nameIn(key, computed) === name).flatMap(({ value }) => nodesIn(value));
  return {
    spec: nodesOf('spec').flatMap((node) => (node.type === 'StringLiteral' ? [node.value] : [])),
    recursive: nodesOf('recursive').some((node) => node.type === 'BooleanLiteral' && node.value),
  };
}
