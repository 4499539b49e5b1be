import { table } from './headed-table.js';

export function isTemplate(value: unknown): value is TemplateStringsArray {
  return Array.isArray(value) && 'raw' in value;
}

/** One object per line below the header. */
export function rowsOfTemplate(caller: string, strings: readonly string[], cells: readonly unknown[]): object[] {
  const [header = '', ...gaps] = strings;
  if (cells.length === 0 && header.trim().includes('\n')) return table(header);
  const columns = header.split('|').map((column) => column.trim());
  if (columns.some((column) => !column || column.includes('\n')) || new Set(columns).size < columns.length) {
    throw new Error(`The table of ${caller} must start with one line of distinct column names, such as a | b | sum.`);
  }
  const lines: unknown[][] = [];
  let line: unknown[] = [];
  gaps.forEach((gap, index) => {
    if (/[^\s|]/.test(gap)) {
      const text = JSON.stringify(gap.replaceAll('|', ' ').trim());
      throw new Error(`The table of ${caller} has the bare text ${text}. Write each cell as \${…}.`);
    }
    line.push(cells[index]);
    if (!gap.includes('\n') && index < gaps.length - 1) return;
    lines.push(line);
    line = [];
  });
  return lines.map((values, index) => {
    if (values.length === columns.length) return Object.fromEntries(columns.map((column, at) => [column, values[at]]));
    throw new Error(
      `In the table of ${caller}, row ${index + 1} has ${values.length} cells for ${columns.length} columns.`,
    );
  });
}
