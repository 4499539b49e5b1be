import { expect } from 'chai';
import { findTargets, planSpec } from '../../src/scaffold/plan-specs.js';
import { createProject } from '../support/project.js';

const SOURCE =
  'exports.A = class { constructor(size) { this.size = size; } twice() { return this.size * 2; } save() {} };';

const provider = {
  bootstrapFor: ({ name }, functionName) => ({
    lines: [`const ${functionName} = () => new ${name}(2);`],
    variables: new Map(),
  }),
  constructorTestsFor: ({ subject }) => [[`it('builds', () => void new ${subject.name}(1));`]],
  testsFor: ({ name }, _, writer) =>
    name === 'twice'
      ? { tests: [[`it('doubles', (target) => ${writer.imported('node:assert', 'equal')}(target.twice(), 4));`]] }
      : { reason: 'It wrote to the disk.' },
};

describe("a provider's tests", () => {
  const specs = {
    'a new spec': {},
    'a spec that exists': {
      'test/a.spec.js': `const { describeClass } = require('mocha-solitary');
const { A: Thing } = require('../a');
const equal = 'taken';
describeClass(Thing, () => new Thing(2), { exhaustive: true }, (describeMethod) => {
});`,
    },
  };
  for (const [title, files] of Object.entries(specs)) {
    it(`take the place of placeholders in ${title}, with their imports`, async () => {
      const project = createProject({ 'a.js': SOURCE, ...files });
      const [target] = findTargets([project.path('a.js')], { update: true }, () => {});
      const { text } = planSpec(target, { update: true }, provider);
      project.write('test/a.spec.js', text);
      expect(text).to.include('    // It wrote to the disk.\n    it.skip(');
      expect((await project.mocha()).counts).to.equal('3 passing, 1 pending');
    });
  }
});
