import { styleText } from 'node:util';
import type { Outcome } from '../baseline.js';
import { adviceFor, listsOf, oneLine, type Section, sectionsOf, summaryOf, testsOf } from './wording.js';

type Paint = (style: 'red' | 'yellow' | 'green' | 'bold', text: string) => string;

const COLOURS = { contradicted: 'red', unproven: 'yellow' } as const;

export function textReport(outcome: Outcome, colour: boolean): string {
  const { backed, total, uncompared } = outcome;
  const paint: Paint = (style, text) => (colour ? styleText(style, text, { validateStream: false }) : text);
  return [
    ...sectionsOf(outcome).flatMap((section) => paragraphsOf(section, paint)),
    ...listsOf(outcome).map(([heading, items]) =>
      [`${heading}:`, ...items.map((item) => `  ${oneLine(item)}`)].join('\n'),
    ),
    paint(backed === total + uncompared ? 'green' : 'bold', summaryOf(outcome)),
  ].join('\n\n');
}

function paragraphsOf({ level, heading, leadIn, findings }: Section, paint: Paint): string[] {
  const paragraphs = findings.map((finding) =>
    [
      `${paint('bold', oneLine(finding.method))}: ${paint(COLOURS[level], finding.kind)}`,
      `  Stubs assume that it ${oneLine(finding.assumed)}:`,
      ...testsOf(finding).map((test) => `    ${oneLine(test)}`),
      `  ${leadIn} ${oneLine(finding.shown)}.`,
      `  ${oneLine(adviceFor(finding))}`,
    ].join('\n'),
  );
  // The heading speaks of a method's own tests, and an untested one has none.
  if (findings.every(({ kind }) => kind === 'untested')) return paragraphs;
  return [paint(COLOURS[level], `${heading}.`), ...paragraphs];
}
