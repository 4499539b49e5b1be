import { withNote } from '../messages/errors.js';
import { addLayer } from './layers.js';

/** Adds a paragraph to whatever this test fails with. */
export function noteOnFailure(test: Mocha.Test, note: () => string): void {
  addLayer(test, {
    rank: 'report',
    around: (_, run, done) => run((failure) => done(failure && withNote(failure, note()))),
  });
}
