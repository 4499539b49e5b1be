import { loadedCopies } from '../reflect/platform.js';

interface OptionsModule {
  loadOptions?(argv: readonly string[]): Record<string, unknown>;
}

/** What Mocha's command line was told to load before the specs. `undefined` where that cannot be known. */
export function preloadedFiles(): string[] | undefined {
  const { argv, execArgv, env } = globalThis.process;
  const [options] = loadedCopies<OptionsModule>(/\/mocha\/lib\/cli\/options\.c?js$/);
  const isOwnProcess = /mocha(\.js)?$/.test(argv[1] ?? '') && env.MOCHA_WORKER_ID === undefined;
  if (!isOwnProcess || /--(import|(experimental-)?loader)/.test([...execArgv, env.NODE_OPTIONS].join())) {
    return undefined;
  }
  const given = options?.loadOptions?.(argv.slice(2));
  return given && [given.require, given.file].flat().filter((name) => typeof name === 'string');
}
