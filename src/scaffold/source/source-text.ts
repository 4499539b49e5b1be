import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { shortPath } from '../../host/spec-file.js';
import { toError, UsageError } from '../../messages/errors.js';

export interface SourceText {
  /** Without a byte-order mark, and with its line ends as they are. */
  readonly text: string;
  /** Other text, in the bytes that this file would have it in. */
  encode(text: string): Buffer;
}

export function readSourceText(path: string): SourceText {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new UsageError(
      `Cannot read ${shortPath(path)}: ${isAbsent ? 'there is no such file' : toError(error).message}.`,
    );
  }
  // Code starts with ASCII, which in UTF-16 has a zero byte.
  const isBigEndian = bytes.length % 2 === 0 && (bytes[0] === 0 || (bytes[0] === 0xfe && bytes[1] === 0xff));
  const isWide = isBigEndian || bytes[1] === 0 || (bytes[0] === 0xff && bytes[1] === 0xfe);
  if (!isWide && !isUtf8(bytes)) return withLatinLines(bytes);
  const encoding = isWide ? 'utf16le' : 'utf8';
  const ordered = (buffer: Buffer): Buffer => (isBigEndian ? buffer.swap16() : buffer);
  const decoded = ordered(bytes).toString(encoding);
  const mark = decoded.startsWith('\uFEFF') ? '\uFEFF' : '';
  return { text: decoded.slice(mark.length), encode: (text) => ordered(Buffer.from(mark + text, encoding)) };
}

/**
 * A file that is not all UTF-8. Each line keeps its bytes. Node reads any file as UTF-8 and an editor may not, so a new
 * line is written in ASCII, with escapes that hold in names and in strings alike.
 */
function withLatinLines(bytes: Buffer): SourceText {
  const raw = bytes
    .toString('latin1')
    .split(/([\r\n])/)
    .map((line) => Buffer.from(line, 'latin1'));
  const lines = raw.map((line) => line.toString(isUtf8(line) ? 'utf8' : 'latin1'));
  const known = new Map(lines.map((line, index) => [line, raw[index]!]));
  const escaped = (line: string): string =>
    line.replace(/\P{ASCII}/gu, (character) => {
      const digits = character.codePointAt(0)!.toString(16).padStart(4, '0');
      return digits.length > 4 ? `\\u{${digits}}` : `\\u${digits}`;
    });
  return {
    text: lines.join(''),
    encode: (text) =>
      Buffer.concat(text.split(/([\r\n])/).map((line) => known.get(line) ?? Buffer.from(escaped(line)))),
  };
}
