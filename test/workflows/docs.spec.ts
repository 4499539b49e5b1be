import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { createProject, ROOT } from '../support/project.js';

// After its language, a code block may name its file. A `ts` or `js` block without a name is a spec. A spec marked
// `fails` must have one failure, which prints the page's block marked `output`.
const PAGES = ['README.md', 'CONTRIBUTING.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

// The compatibility suite runs the recipes, which need their frameworks.
const blocks = PAGES.filter((page) => page !== 'docs/frameworks.md').flatMap((page) =>
  [...textOf(page).matchAll(/^```(\w+)(?: (\S+))?( fails)?\n([^]*?)^```$/gm)].map(
    ([, language, name, fails, code], n) => ({
      page,
      name: name ?? (/^[jt]s$/.test(language) ? `${page.replace(/\W/g, '-')}-${n + 1}.spec.${language}` : undefined),
      fails,
      code,
    }),
  ),
);
const codeOf = (page, name) => blocks.find((block) => block.page === page && block.name === name)?.code;

describe('the docs', () => {
  let project;

  before(() => {
    const compilerOptions = { module: 'nodenext', strict: true, checkJs: true, noEmit: true, types: ['node'] };
    project = createProject({
      ...Object.fromEntries(blocks.flatMap(({ name, code }) => (name ? [[name, code]] : []))),
      'tsconfig.json': JSON.stringify({ compilerOptions }),
    });
  });

  it('have examples that compile', () => {
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    const { status, stdout } = spawnSync(process.execPath, [tsc, '--listFiles'], {
      cwd: project.folder,
      encoding: 'utf8',
    });
    expect(status, stdout).to.equal(0);
    for (const { name } of blocks) if (/\.(ts|m?js)$/.test(name)) expect(stdout).to.include(name);
  });

  for (const { page, name, fails } of blocks.filter((block) => /\.spec\.\w+$/.test(block.name))) {
    it(`have an example that runs: ${name}`, async () => {
      const setup = codeOf(page, 'setup.ts') ? ['--require', './setup.ts'] : [];
      // With CI set, a snapshot must match the file that the page shows.
      const { counts, output } = await project.mocha([...setup, name], { CI: '1' });
      expect(counts, output).to.match(
        fails ? /^[1-9]\d* passing(, \d+ pending)?, 1 failing$/ : /^[1-9]\d* passing(, \d+ pending)?$/,
      );
      if (fails) expect(output).to.include(codeOf(page, 'output'));
    });
  }

  it('show the report that contracts prints', async () => {
    const { code, stdout } = await project.cli(['contracts', '--', 'mocha', '--no-config', 'test/shelf.spec.mjs']);
    expect(stdout).to.include(codeOf('docs/contracts.md', 'contracts-report'));
    expect(code).to.equal(1);
  });

  it('link to files and headings that exist', () => {
    const broken = PAGES.flatMap((page) =>
      [
        ...textOf(page)
          .replace(/^```[^]*?^```$/gm, '')
          .matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g),
      ].flatMap(([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        const heading = new RegExp(`^#+ ${anchor?.replaceAll('-', '[ -]')}$`, 'im');
        return existsSync(join(ROOT, target)) && (!anchor || heading.test(textOf(target))) ? [] : `${page}: ${link}`;
      }),
    );
    expect(broken).to.eql([]);
  });
});
