import { host, listen, printToStderr } from './process.js';

let unfinished: Mocha.Test[] = [];
let isListening = false;

/** Until the returned function is called, a process that ends cannot report success. */
export function holdExitCode(test: Mocha.Test): () => void {
  if (!isListening) listen('exit', failIfUnfinished);
  isListening = true;
  unfinished.push(test);
  return () => {
    unfinished = unfinished.filter((each) => each !== test);
  };
}

function failIfUnfinished(code: number): void {
  const test = unfinished.at(-1);
  if (!test || code !== 0) return;
  printToStderr(
    `mocha-solitary: the process ended during the test "${test.fullTitle()}", so the rest did not run.\n` +
      '  Look for a call to process.exit, or for a bootstrap or teardown that never settles.',
  );
  host!.exitCode = 1;
}
