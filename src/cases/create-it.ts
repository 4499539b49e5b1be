import { declareTest, withModes } from '../mocha/interface.js';
import type { Host } from './host.js';
import { checkBody, toMochaBody } from './test-body.js';

export function createIt(host: Host | undefined): object {
  return withModes((mode) => (title: string, fn?: unknown) => {
    checkBody(title, fn);
    return declareTest(mode, title, fn && toMochaBody(fn, host));
  });
}
