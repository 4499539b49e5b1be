export type DecimalMark = '.' | ',';

const MOST_DIGITS = 17;

function patternFor(decimal: DecimalMark): RegExp {
  const group = decimal === '.' ? ',' : '.';
  const whole = String.raw`\d+|[1-9]\d{0,2}(?:[${group}]\d{3})+|[1-9]\d{0,2}(?:[ '’\u00a0\u202f]\d{3})+`;
  return new RegExp(String.raw`^([-+−]?)(${whole})?(?:[${decimal}](\d+))?([eE][-+]?\d+)?$`);
}

const PATTERNS = { '.': patternFor('.'), ',': patternFor(',') };

export interface Reading {
  readonly value: number;
  readonly hasFraction: boolean;
  readonly isGrouped: boolean;
  /** Whether the number would lose something of the text: a leading zero or plus, or digits. */
  readonly isLossy: boolean;
}

/** What the text is as a number with this decimal mark, if it is one. */
export function readNumber(text: string, decimal: DecimalMark): Reading | undefined {
  const [, sign, grouped = '', fraction = '', exponent = ''] = PATTERNS[decimal].exec(text.trim()) ?? [];
  if (!grouped && !fraction) return undefined;
  const whole = grouped.replace(/\D/g, '');
  const value = Number(`${sign && sign !== '+' ? '-' : ''}${whole || 0}.${fraction || 0}${exponent}`);
  const digits = (whole + fraction).replace(/^0+|0+$/g, '').length;
  const isTooLong =
    fraction || exponent ? digits > MOST_DIGITS || !Number.isFinite(value) : !Number.isSafeInteger(value);
  return {
    value,
    hasFraction: fraction !== '',
    isGrouped: whole !== grouped,
    isLossy: sign === '+' || /^0\d/.test(whole) || isTooLong,
  };
}

/**
 * The decimal marks under which every cell is a number. Unless the column is `declared` numeric, what looks like
 * a code is none: `01234`, `+4912345`, or `192.168.100.200`.
 */
export function marksFitting(cells: readonly string[], declared: boolean): DecimalMark[] {
  return (['.', ','] as const).filter((mark) => {
    let [hasFractions, needsFractions] = [false, false];
    for (const cell of cells) {
      const reading = readNumber(cell, mark);
      if (!reading || (reading.isLossy && !declared)) return false;
      hasFractions ||= reading.hasFraction;
      needsFractions ||= reading.isGrouped && !/^[^.,]*[.,]\d{3}$/.test(cell.trim());
    }
    return declared || hasFractions || !needsFractions;
  });
}
