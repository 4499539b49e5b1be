import type { Outcome } from '../baseline.js';
import { type Edge, worstFirst } from '../compare.js';
import { adviceFor, listsOf, oneLine, type Section, sectionsOf, summaryOf, testsOf } from './wording.js';

/** Mermaid refuses a graph of more than 500. */
const MOST_EDGES = 200;

export function markdownReport(outcome: Outcome): string {
  const { edges } = outcome;
  return [
    '## Contracts',
    ...sectionsOf(outcome).flatMap((section) => [`### ${section.heading}`, tableOf(section)]),
    ...listsOf(outcome).map(([heading, items]) =>
      [`${heading}:`, '', ...items.map((item) => `- ${asMarkdown(item)}`)].join('\n'),
    ),
    ...(edges.length > 0 ? [graphOf(worstFirst(edges).slice(0, MOST_EDGES))] : []),
    ...(edges.length > MOST_EDGES
      ? [`The graph shows ${MOST_EDGES} of ${edges.length} calls, the unbacked ones first.`]
      : []),
    `**${summaryOf(outcome)}**`,
  ].join('\n\n');
}

function tableOf({ leadIn, findings }: Section): string {
  const header = ['Method', 'Kind', 'Stubs assume that it', leadIn, 'Assumed by', 'What to do'];
  const rows = findings.map((finding) => [
    ...[finding.method, finding.kind, finding.assumed, finding.shown].map(asMarkdown),
    testsOf(finding).map(asMarkdown).join('<br>'),
    asMarkdown(adviceFor(finding)),
  ]);
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function graphOf(edges: readonly Edge[]): string {
  const nodes = new Map(edges.flatMap(({ from, to }) => [from, to]).map(({ id, name }) => [id, name]));
  const ids = [...nodes.keys()];
  const red = edges.flatMap(({ state }, index) => (state === 'contradicted' ? [index] : []));
  return [
    '```mermaid',
    'flowchart LR',
    ...[...nodes.values()].map((name, index) => `  m${index}["${asMermaid(name)}"]`),
    ...edges.map((edge) => `  m${ids.indexOf(edge.from.id)} ${arrowOf(edge)} m${ids.indexOf(edge.to.id)}`),
    ...(red.length > 0 ? [`  linkStyle ${red.join(',')} stroke:#d1242f`] : []),
    '```',
  ].join('\n');
}

function arrowOf({ state }: Edge): string {
  if (state === 'backed') return '-->';
  return `${state === 'contradicted' ? '==>' : '-.->'}|${state}|`;
}

function asMarkdown(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<>|&~$#@!:]/g, '\\$&');
}

function asMermaid(text: string): string {
  return oneLine(text).replace(/[^\p{L}\p{N} .]/gu, (character) => `#${character.codePointAt(0)};`);
}
