// What the text report and the Markdown report both say.
import { wellFormed } from '../../cases/titles.js';
import type { Outcome } from '../baseline.js';
import type { Finding } from '../compare.js';
import { LEVELS, type Level } from '../levels.js';
import { REASONS, type Reason } from '../unchecked.js';

/** The findings of one level. */
export interface Section {
  readonly level: Level;
  readonly heading: string;
  /** The words that lead to what a finding's method shows. */
  readonly leadIn: string;
  readonly findings: readonly Finding[];
}

type List = [heading: string, items: readonly string[]];

const MOST_TESTS_SHOWN = 5;
const WORDS = {
  contradicted: {
    heading: 'Contradicted: no test of the real method could back these stubs',
    leadIn: 'The real method',
  },
  unproven: { heading: "Unproven: the method's own tests do not show these cases", leadIn: 'In its own tests it' },
};
const UNCHECKED: Record<Reason, string> = {
  interface: "Unchecked, as no class fulfils their fake. Name the fake in a class's fulfils option to check them",
  callback: 'Unchecked, as what a stub gives to a callback is not compared',
  generator: 'Unchecked, as what a generator yields is not compared',
  handedOn: 'Unchecked, as in their own tests they only hand on what a stub gave them',
};

/** Users' names and titles may hold line breaks and control characters. */
export function oneLine(text: string): string {
  return wellFormed(text).replace(/\s+/g, ' ');
}

export function sectionsOf({ findings }: Outcome): Section[] {
  return LEVELS.map((level) => ({
    level,
    ...WORDS[level],
    findings: findings.filter((finding) => finding.level === level),
  })).filter((section) => section.findings.length > 0);
}

export function testsOf({ tests }: Finding): string[] {
  const shown = tests.slice(0, MOST_TESTS_SHOWN).map(({ file, line, title }) => `${file}:${line} (${title})`);
  return tests.length > shown.length ? [...shown, 'and more'] : shown;
}

export function adviceFor({ level, kind, blocks }: Finding): string {
  if (kind === 'untested') return 'Give it a block with a test that calls it.';
  if (kind === 'missing') return 'Correct the stub, and the call that it takes: the class has no member of that name.';
  if (level === 'contradicted') return `Correct the stub. The method's own tests are in ${blocks.join(', ')}.`;
  const stub = kind === 'arguments' ? 'the call and its stub' : 'the stub';
  return `Add that test to its block in ${blocks.join(', ')}, or correct ${stub}.`;
}

/** What is no finding, but should be known. */
export function listsOf(outcome: Outcome): List[] {
  const { findings, untested, notJudged, uncheckedBecause, unmatchedFulfils, baseline } = outcome;
  const lists: List[] = [
    ['Stubbed, but untested', findings.some(({ kind }) => kind === 'untested') ? [] : untested],
    ['Not judged, as their blocks were cut short', notJudged],
    ...REASONS.map((reason): List => [UNCHECKED[reason], uncheckedBecause[reason]]),
    [
      'Named in a fulfils option, but no test had such a fake',
      unmatchedFulfils.map(({ owner, name, hint }) => `'${name}' of ${owner}. ${hint}`),
    ],
    [
      'In the baseline, but no longer found. Remove them with --update-baseline',
      (baseline?.stale ?? []).map(
        ({ method, files, assumed }) => `${method}: ${assumed}${files.length > 0 ? ` (${files.join(', ')})` : ''}`,
      ),
    ],
  ];
  return lists.filter(([, items]) => items.length > 0);
}

/** Of all assumptions, so that those which nothing looked at do not raise the share. */
export function summaryOf({ backed, total, uncompared, baseline }: Outcome): string {
  const all = total + uncompared;
  const share = all > 0 ? ` (${Math.floor((100 * backed) / all)}%)` : '';
  const accepted = baseline?.accepted.length;
  return [
    `${backed} of ${all} assumptions are backed${share}.`,
    ...(uncompared > 0 ? [`${uncompared} could not be compared.`] : []),
    ...(accepted ? [`The baseline accepts ${accepted} unproven ${accepted > 1 ? 'findings' : 'finding'}.`] : []),
  ].join(' ');
}
