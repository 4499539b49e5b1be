import { styleText } from 'node:util';
import { wellFormed } from '../cases/titles.js';
import { type Comparison, type Edge, type Finding, worstFirst } from './compare.js';

export type Reporter = (comparison: Comparison, colour: boolean) => string;

const MOST_TESTS_SHOWN = 5;
/** Mermaid refuses a graph of more than 500. */
const MOST_EDGES = 200;

const plain = (text: string): string => wellFormed(text).replace(/\s+/g, ' ');
const asMarkdown = (text: string): string => plain(text).replace(/[\\`*_[\]<>|&~$#@!:]/g, '\\$&');
const asMermaid = (text: string): string =>
  plain(text).replace(/[^\p{L}\p{N} .]/gu, (character) => `#${character.codePointAt(0)};`);

export const REPORTERS: ReadonlyMap<string, Reporter> = new Map([
  ['text', textReport],
  ['json', (comparison: Comparison) => JSON.stringify({ ...comparison, edges: undefined }, undefined, 2)],
  ['markdown', markdownReport],
]);

function textReport(comparison: Comparison, colour: boolean): string {
  const { findings, backed, total } = comparison;
  const paint = (style: 'red' | 'green' | 'bold', text: string): string =>
    colour ? styleText(style, text, { validateStream: false }) : text;
  const paragraphs = findings.map((finding) =>
    [
      `${paint('bold', plain(finding.method))}: ${paint('red', finding.kind)}`,
      `  Stubs assume that it ${plain(finding.assumed)}:`,
      ...testsOf(finding).map((test) => `    ${plain(test)}`),
      `  In its own tests it ${plain(finding.shown)}.`,
      `  ${plain(remedyFor(finding))}`,
    ].join('\n'),
  );
  const lists = listsOf(comparison).map(([heading, names]) =>
    [`${heading}:`, ...names.map((name) => `  ${plain(name)}`)].join('\n'),
  );
  return [...paragraphs, ...lists, paint(backed === total ? 'green' : 'bold', summaryOf(comparison))].join('\n\n');
}

function markdownReport(comparison: Comparison): string {
  const { findings, edges } = comparison;
  const rows = findings.map((finding) => {
    const cells = [
      [finding.method],
      [finding.kind],
      [finding.assumed],
      [finding.shown],
      testsOf(finding),
      [remedyFor(finding)],
    ];
    return `| ${cells.map((lines) => lines.map(asMarkdown).join('<br>')).join(' | ')} |`;
  });
  const header = [
    '| Method | Kind | Stubs assume that it | In its own tests it | Assumed by | What to do |',
    '| --- | --- | --- | --- | --- | --- |',
  ];
  return [
    '## Contracts',
    ...(rows.length > 0 ? [[...header, ...rows].join('\n')] : []),
    ...listsOf(comparison).map(([heading, names]) => `${heading}: ${names.map(asMarkdown).join(', ')}`),
    ...(edges.length > 0 ? [graphOf(edges)] : []),
    `**${summaryOf(comparison)}**`,
  ].join('\n\n');
}

function graphOf(all: readonly Edge[]): string {
  const edges = worstFirst(all).slice(0, MOST_EDGES);
  const nodes = new Map(edges.flatMap(({ from, to }) => [from, to]).map(({ id, name }) => [id, name]));
  const ids = [...nodes.keys()];
  const arrowOf = ({ state }: Edge): string =>
    state === 'backed' ? '-->' : `${state === 'contradicted' ? '==>' : '-.->'}|${state}|`;
  const red = edges.flatMap(({ state }, index) => (state === 'contradicted' ? [index] : []));
  return [
    '```mermaid',
    'flowchart LR',
    ...[...nodes.values()].map((name, index) => `  m${index}["${asMermaid(name)}"]`),
    ...edges.map((edge) => `  m${ids.indexOf(edge.from.id)} ${arrowOf(edge)} m${ids.indexOf(edge.to.id)}`),
    ...(red.length > 0 ? [`  linkStyle ${red.join(',')} stroke:#d1242f`] : []),
    '```',
    ...(all.length > edges.length
      ? ['', `The graph shows ${edges.length} of ${all.length} calls, the unbacked ones first.`]
      : []),
  ].join('\n');
}

function testsOf({ tests }: Finding): string[] {
  const shown = tests.slice(0, MOST_TESTS_SHOWN).map(({ file, line, title }) => `${file}:${line} (${title})`);
  return tests.length > shown.length ? [...shown, 'and more'] : shown;
}

function remedyFor({ kind, blocks }: Finding): string {
  if (kind === 'untested') return 'Give it a block with a test that calls it.';
  const stub = kind === 'arguments' ? 'the call and its stub' : 'the stub';
  return `Correct ${stub}, or add the missing test to its block in ${blocks.join(', ')}.`;
}

function listsOf({ untested, notJudged, findings }: Comparison): [heading: string, names: readonly string[]][] {
  const lists: [string, readonly string[]][] = [
    ['Stubbed, but untested', findings.some(({ kind }) => kind === 'untested') ? [] : untested],
    ['Not judged, as their blocks were cut short', notJudged],
  ];
  return lists.filter(([, names]) => names.length > 0);
}

function summaryOf({ backed, total }: Comparison): string {
  return `${backed} of ${total} assumptions are backed${total > 0 ? ` (${Math.floor((100 * backed) / total)}%)` : ''}.`;
}
