/** Shows a line on a terminal, in the place of the last one. An empty one clears it. */
export function showProgress(line: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r${line}\x1b[K`);
}

/** Says why a file was passed over. */
export function showProblem(message: string): void {
  showProgress('');
  console.error(`Passed over a file. ${message}`);
}
