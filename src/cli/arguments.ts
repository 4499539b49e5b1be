import { type ParseArgsConfig, parseArgs } from 'node:util';
import { toError, UsageError } from '../messages/errors.js';
import { suggest } from '../messages/suggest.js';

/** Node's own parser, with its errors as the command's. */
export function readArguments<const Options extends NonNullable<ParseArgsConfig['options']>>(
  args: readonly string[],
  options: Options,
): ReturnType<typeof parseArgs<{ options: Options; allowPositionals: true }>> {
  try {
    return parseArgs({ args: [...args], options, allowPositionals: true });
  } catch (error) {
    const { message } = toError(error);
    const unknown = /^Unknown option '(.*?)'/.exec(message)?.[1];
    const known = Object.keys(options).map((name) => `--${name}`);
    throw new UsageError(unknown ? `Unknown option '${unknown}'. ${suggest(unknown, known)}` : message);
  }
}

/** The executable's own arguments, and the command after two dashes if there are any. */
export function splitOffCommand(args: readonly string[]): { own: string[]; command: string[] | undefined } {
  const at = args.indexOf('--');
  return at < 0 ? { own: [...args], command: undefined } : { own: args.slice(0, at), command: args.slice(at + 1) };
}

export function usesColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY && TERM !== 'dumb');
}
