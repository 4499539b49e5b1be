import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { minimatch } from 'minimatch';
import { parse } from 'shell-quote';
import { manifestIn, recordIn } from '../source/settings.js';

/** One command of a package's scripts. */
export interface ScriptCommand {
  /** The script that it was reached from. */
  readonly script: string;
  /** Where it runs. */
  readonly cwd: string;
  readonly words: readonly string[];
  /** The words that the shell expands, as they have no quotes. */
  readonly globs: readonly string[];
  readonly env: Readonly<Record<string, string>>;
}

const MANAGER = /^(npm|yarn|pnpm|bun|node)$/;
const SEQUENCER = /^(run-s|run-p|npm-run-all2?)$/;

/** What the scripts that may run tests come down to, those of `test` first. */
export function testCommandsIn(folder: string): ScriptCommand[] {
  const manifest = manifestIn(folder);
  const scripts = recordIn(manifest.scripts);

  /** @param caller What the command that ran this script hands down to it. */
  function commandsOf(name: string, caller: ScriptCommand, open: readonly string[]): ScriptCommand[] {
    const text = scripts[name] === 'wireit' ? recordIn(recordIn(manifest.wireit)[name]).command : scripts[name];
    if (typeof text !== 'string' || open.includes(name)) return [];
    return commandsIn(text, caller).flatMap((command) => {
      const called = scriptsCalledBy(command.words, Object.keys(scripts));
      if (called.length === 0) return [command];
      return called.flatMap(([inner, ...words]) => commandsOf(inner!, { ...command, words }, [...open, name]));
    });
  }

  const others = Object.keys(scripts).filter(
    (name) => name !== 'test' && /^(?!pre|post).*(test|unit|spec|mocha)/.test(name),
  );
  return ['test', ...others].flatMap((script) =>
    commandsOf(script, { script, cwd: folder, words: [], globs: [], env: {} }, []),
  );
}

function commandsIn(text: string, caller: ScriptCommand): ScriptCommand[] {
  const start = (cwd = caller.cwd) => ({
    ...caller,
    cwd,
    words: [] as string[],
    globs: [...caller.globs],
    env: { ...caller.env },
  });
  const commands = [start()];
  for (const part of partsOf(text, caller.env)) {
    const { words, globs, env, cwd } = commands.at(-1)!;
    if (typeof part === 'string') {
      const [, name, value] = /^([A-Z_]\w*)=(.*)$/s.exec(part) ?? [];
      if (name && words.every((word) => word.endsWith('env'))) env[name] = value!;
      else words.push(part);
    } else if ('pattern' in part) for (const list of [words, globs]) list.push(part.pattern);
    else {
      commands.push(
        start(words[0] === 'cd' && existsSync(resolve(cwd, words[1] ?? '')) ? resolve(cwd, words[1] ?? '') : cwd),
      );
    }
  }
  commands.at(-1)!.words.push(...caller.words);
  return commands;
}

function partsOf(text: string, env: ScriptCommand['env']): ReturnType<typeof parse> {
  try {
    // The number of a redirected stream is no argument.
    return parse(text.replace(/ \d>/g, ' >'), { ...process.env, ...env });
  } catch {
    // A substitution that only a shell can do leaves the script unknown.
    return [];
  }
}

/** The name and the arguments of each script that a command runs. */
function scriptsCalledBy(words: readonly string[], names: readonly string[]): string[][] {
  const at = words.findIndex((word) => MANAGER.test(word) || SEQUENCER.test(word));
  if (at < 0) return [];
  const rest = words.slice(at + 1);
  if (SEQUENCER.test(words[at]!)) {
    return rest.flatMap((pattern) => names.filter((name) => minimatch(name, pattern)).map((name) => [name]));
  }
  if (words[at] === 'node' && rest[0] !== '--run') return [];
  const call = rest.slice(rest.findIndex((word) => !/^(run(-script)?$|-)/.test(word)));
  return names.includes(call[0]!) ? [call.filter((word) => word !== '--')] : [];
}
