import type { CST, Document, Parser } from 'yaml';
import { lazily } from '../host/load-module.js';
import { type Content, fileError, LIMITS, nestingError } from './case-file.js';
import { rejectOversizeYaml, tokensError } from './yaml-size.js';
import { YamlValues } from './yaml-values.js';

const loadYaml = lazily((): typeof import('yaml') => require('yaml'));

/** A long list is parsed in parts of this many items, since its syntax tree takes a hundred times its size. */
const ITEMS_AT_ONCE = 1000;
const TAB_ADVICE = '\n  The line is indented with a tab, which YAML does not allow. Indent with spaces.';

/** A document that is a list gives its items. Any other is one entry. */
export function parseYaml(path: string, text: string): Content {
  const yaml = loadYaml();
  rejectOversizeYaml(yaml, path, text);
  const lines = new yaml.LineCounter();
  const lineAt = (offset = 0): number => lines.linePos(offset).line;
  const values = new YamlValues(yaml, path, lineAt);
  const entries: Content['entries'][number][] = [];
  let isList = false;

  const take = ({ errors, warnings, contents: root, directives }: Document.Parsed): void => {
    const [problem] = [...errors, ...warnings];
    if (problem) {
      const line = lineAt(problem.pos[0]);
      // The parser often trips over something else first, on a line that a tab has put out of place.
      const hasTab = /^ *\t/.test(text.slice(lines.lineStarts[line - 1]));
      throw fileError(path, line, `This is not valid YAML: ${problem.message}.${hasTab ? TAB_ADVICE : ''}`);
    }
    if (!root || (yaml.isScalar(root) && root.source === '' && root.value === null)) return;
    const value = values.of(root, directives.yaml.version);
    const isSequence = yaml.isSeq(root) && Array.isArray(value);
    isList ||= isSequence || entries.length > 0;
    if (isSequence) {
      root.items.forEach((item, index) => entries.push({ value: value[index], line: lineAt(item.range[0]) }));
    } else entries.push({ value, line: lineAt(root.range[0]) });
  };
  const settings = { uniqueKeys: false, merge: false };
  const composer = new yaml.Composer(settings);
  const parser = new yaml.Parser(lines.addNewLine);
  let [held, hasDirectives] = [0, false];
  const compose = (token: CST.Token): void => {
    hasDirectives ||= token.type === 'directive';
    for (const document of composer.next(token)) take(document);
  };

  lines.addNewLine(0);
  for (const lexeme of new yaml.Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      compose(token);
      if (token.type === 'document') held = 0;
    }
    // The stack also holds the document and the current scalar.
    if (parser.stack.length > LIMITS.nesting + 2) throw nestingError(path, lines.lineStarts.length);
    held++;
    const part = hasDirectives ? undefined : finishedPartOf(parser, held > LIMITS.yamlTokens / 4);
    if (part) {
      compose(part);
      held = 0;
    }
    if (held > LIMITS.yamlTokens) throw tokensError(path, lines.lineStarts.length);
  }
  for (const token of parser.end()) compose(token);
  for (const document of composer.end()) take(document);
  return { entries, isList: isList || entries.length === 0, mayRepeat: values.repeated };
}

/** Takes the finished items out of a list that is being parsed, as a document of their own. */
function finishedPartOf({ stack: [document, list] }: Parser, isUrgent: boolean): CST.Document | undefined {
  if (
    document?.type !== 'document' ||
    list?.type !== 'block-seq' ||
    list.items.length <= (isUrgent ? 2 : ITEMS_AT_ONCE)
  ) {
    return undefined;
  }
  if (document.start.some(({ type }) => type === 'anchor' || type === 'tag')) return undefined;
  // The parser still looks at the last two.
  const items = list.items.splice(0, list.items.length - 2);
  const start: CST.SourceToken[] = [
    { type: 'doc-start', offset: 0, indent: 0, source: '---' },
    { type: 'newline', offset: 0, indent: 0, source: '\n' },
  ];
  return { type: 'document', offset: document.offset, start, value: { ...list, items } };
}
