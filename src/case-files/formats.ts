import { extname } from 'node:path';
import { type Content, fileError } from './case-file.js';
import { parseJson, parseJsonLines } from './json.js';
import type { CasesFromOptions } from './options.js';
import { readText } from './read-text.js';
import { parseDelimited } from './tables/delimited.js';
import { parseYaml } from './yaml.js';

const PARSERS = new Map<string, (path: string, text: string, options: CasesFromOptions) => Content>([
  ['.json', parseJson],
  ['.jsonl', parseJsonLines],
  ['.ndjson', parseJsonLines],
  ['.yaml', parseYaml],
  ['.yml', parseYaml],
  ['.csv', (path, text, options) => parseDelimited(path, text, ',', options)],
  ['.tsv', (path, text, options) => parseDelimited(path, text, '\t', options)],
]);

export const EXTENSIONS = [...PARSERS.keys()].join(', ');

export function isCaseFile(path: string): boolean {
  return PARSERS.has(extname(path).toLowerCase());
}

export function readContent(path: string, options: CasesFromOptions): Content {
  const parse = PARSERS.get(extname(path).toLowerCase());
  if (!parse) throw fileError(path, undefined, `This kind of file cannot be read. Save it as one of ${EXTENSIONS}.`);
  return parse(path, readText(path, options.encoding), options);
}
