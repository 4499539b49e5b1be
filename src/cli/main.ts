import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../messages/errors.js';
import { suggest } from '../messages/suggest.js';
import { OWN_FOLDER } from '../reflect/own-frames.js';
import { splitOffCommand } from './arguments.js';

const HELP = `Usage:
  mocha-solitary scaffold FILE… [options] [-- COMMAND…]
  mocha-solitary contracts [options] [-- COMMAND…]
  mocha-solitary contracts [options] --from DIR [--from DIR…]

scaffold   Writes a strict spec for the exported classes of each file, or of each file in a folder.
           With COMMAND, it runs that, and writes finished tests from the calls that it sees.
  --class NAME      Only this class
  --out FILE        Writes the spec there
  --update          Adds blocks for the methods that have none to a spec that exists
  --stdout          Prints the spec, and writes nothing

contracts  Runs COMMAND (mocha by default), and finds the stubs that their real methods contradict.
  --reporter text|json|markdown
  --output FILE     Writes the report there
  --require-tests   A stubbed method with no test of its own is a finding
  --records DIR     Keeps the records there, in the place of earlier ones
  --from DIR        Compares kept records, and runs nothing
  --baseline FILE   Accepts the unproven findings that the file lists
  --update-baseline Writes that file

  --help, --version

Exit code: that of a COMMAND that failed; else 1 with findings, 2 for wrong use, or 0.`;

/** Each is loaded only when it is asked for. */
const COMMANDS = new Map<string, (args: readonly string[]) => Promise<number>>([
  ['contracts', async (args) => (await import('./contracts-command.js')).contractsCommand(args)],
  ['scaffold', async (args) => (await import('./scaffold-command.js')).scaffoldCommand(args)],
]);

/** Returns the exit code. */
export async function main(args: readonly string[]): Promise<number> {
  const { own } = splitOffCommand(args);
  const [name, ...rest] = args;
  if (own.includes('--help') || own.includes('-h')) console.log(HELP);
  else if (own.includes('--version') || own.includes('-v')) {
    console.log(JSON.parse(readFileSync(join(OWN_FOLDER!, '../package.json'), 'utf8')).version);
  } else {
    try {
      const command = COMMANDS.get(name ?? '');
      if (!command) {
        throw new UsageError(
          name ? `Unknown command '${name}'. ${suggest(name, [...COMMANDS.keys()])}` : `Name a command.\n\n${HELP}`,
        );
      }
      return await command(rest);
    } catch (error) {
      // Not 1, which stands for findings.
      console.error(error instanceof UsageError ? `mocha-solitary: ${error.message}` : error);
      return 2;
    }
  }
  return 0;
}
