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
  const encoding = isWide ? 'utf16le' : isUtf8(bytes) ? 'utf8' : 'latin1';
  const ordered = (buffer: Buffer): Buffer => (isBigEndian ? buffer.swap16() : buffer);
  const decoded = ordered(bytes).toString(encoding);
  const mark = decoded.startsWith('\uFEFF') ? '\uFEFF' : '';
  return { text: decoded.slice(mark.length), encode: (text) => ordered(Buffer.from(mark + text, encoding)) };
}
