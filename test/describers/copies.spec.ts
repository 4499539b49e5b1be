import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { createProject, ROOT } from '../support/project.js';

describe('two copies of the package in a workspace', () => {
  const files = {
    'setup.js': "require('mocha-solitary').configure({ strict: true });",
    'packages/a/spec.js': `class Job { run() {} idle() {} }
      require('mocha-solitary').describeClass(Job, (d) => d('run', (it) => it('test', (job) => {
        require('sinon').stub(job, 'idle');
        job.run();
      })));`,
  };
  const run = (project) => project.mocha(['-r', './setup.js', 'packages/a/spec.js']);

  it('share what configure sets, and say where they are', async () => {
    const project = createProject(files);
    for (const part of ['dist', 'package.json']) {
      cpSync(join(ROOT, part), project.path(`packages/a/node_modules/mocha-solitary/${part}`), { recursive: true });
    }
    const { stdout, stderr } = await run(project);
    expect(stdout).to.include('idle was stubbed but never called');
    expect(stderr).to.include('warning of two copies').and.include(project.path('packages/a/node_modules'));
  });

  it('are not claimed of one', async () => expect((await run(createProject(files))).stderr).to.equal(''));
});
