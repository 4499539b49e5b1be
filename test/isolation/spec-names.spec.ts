import { expect } from 'chai';
import { createProject } from '../support/project.js';

const LIBRARY = `
  const make = () => class model { run() { this.step(); } step() {} build() { model.find(); } static find() {} };
  exports.first = make(); exports.second = make();
  exports.Named = class Named { build() { Named.find(); } static find() {} };
  exports.maths = { sum() { exports.maths.add(); }, add() {} };
  exports.lower = class lowerCase { build() { lowerCase.find(); } static find() {} };
  const Base = (() => class { step() {} static find() {} })();
  exports.Sub = class Sub extends Base { step() {} run() { super.step(); } build() { Sub.find(); } };
  exports.shared = (zq9) => zq9.run();
  exports.other = { idle() {} };
  exports.Holder = class Holder { constructor(deps) { this.deps = deps; } run() { (this.deps.db ?? this.deps.far.db).find(); } };`;
const PRELUDE = `const lib = require('../library.js'); const { describeClass, describeStruct, fake } = require('mocha-solitary');\n`;
const running = (test) => `describeClass(lib.first, (d) => d('run', (it) => it('fails', ${test})));`;
const building = (code) => `describeClass(${code}, (d) => d('build', (it) => it('fails', (t) => t.build())));`;
const idle = (code) => `describeClass(${code}, (d) => {});`;
const holding = (deps) =>
  `describeClass(lib.Holder, () => new lib.Holder(${deps}), (d) => d('run', (it) => it('fails', (t) => t.run())));`;

const SPECS = {
  'an arrow': [running('(mine) => mine.run()'), "mine, 'step'"],
  'a bare arrow': [running('mine => mine.run()'), "mine, 'step'"],
  'an async arrow': [running('async ( my$ ) => my$.run()'), "my$, 'step'"],
  'a named function': [running('async function named (mine) { mine.run(); }'), "mine, 'step'"],
  'a function with done': [running('function(mine, done) { mine.run(); }'), "mine, 'step'"],
  'a rest parameter': [running('(...all) => all[0].run()'), "target, 'step'"],
  'the one class described': [building('lib.first'), "lib.first, 'find'"],
  'one of two classes': [building('lib.first') + idle('lib.second'), "Object.getPrototypeOf(t).constructor, 'find'"],
  'a class by its own name': [`const { Named } = lib; ${building('lib.Named')} ${idle('lib.first')}`, "Named, 'find'"],
  'a class that is not in scope': [building('lib.Named'), "lib.Named, 'find'"],
  'a test from another file': [running('lib.shared'), "target, 'step'"],
  'a test of the global it': [
    "describeClass(lib.first, (d) => d('run', (_, getTarget) => it('fails', (done) => getTarget().run())));",
    "target, 'step'",
  ],
  'a class in lower case': [
    `const { lower: lowerCase } = lib; ${building('lowerCase')} ${idle('lib.first')}`,
    "lowerCase, 'find'",
  ],
  'a class whose name something else has': [`const lowerCase = 1; ${building('lib.lower')}`, "lib.lower, 'find'"],
  'a static block': [
    "describeClass.static(lib.first, (d) => d('constructor', (it) => it('fails', () => lib.first.find())));",
    "lib.first, 'find'",
  ],
  'an inherited static': [`const { Sub } = lib; ${building('Sub')}`, "Sub, 'find'"],
  'a base without a name': [
    "describeClass(lib.Sub, (d) => d('run', (it) => it('fails', (t) => t.run())));",
    "Object.getPrototypeOf(Object.getPrototypeOf(t)), 'step'",
  ],
  'one of two classes, where the target is of a subclass': [
    `${idle('lib.second')} describeClass(lib.first, () => new (class extends lib.first {})(), (d) => d('build', (it) => it('fails', (t) => t.build())));`,
    "model, 'find'",
  ],
  'one of two structs': [
    `describeStruct(lib.other, 'other', () => {});
     describeStruct( lib.maths,"maths", (d) => d('sum', (it) => it('fails', () => lib.maths.sum())));`,
    "lib.maths, 'add'",
  ],
  'a fake two levels down': [holding("{ db: fake('base') }"), "t.deps.db, 'find'"],
  'a fake three levels down': [holding("{ far: { db: fake('base') } }"), "base, 'find'"],
};

describe('the line to paste names the object as the spec does', () => {
  let lines;

  before(async () => {
    const specs = Object.entries(SPECS).map(([name, [text]]) => [
      `test/${name}.js`,
      `${PRELUDE} describe('${name}', () => { ${text} });`,
    ]);
    const { stdout, stderr } = await createProject({ 'library.js': LIBRARY, ...Object.fromEntries(specs) }).mocha([
      '-R',
      'json',
    ]);
    expect(stderr).to.equal('');
    lines = JSON.parse(stdout).failures.map(({ fullTitle, err }) => [
      fullTitle,
      /sinon\.stub\((.*)\);/.exec(err.message)?.[1],
    ]);
  });

  for (const [name, [, expected]] of Object.entries(SPECS)) {
    it(`for ${name}`, () => {
      expect(lines.find(([title]) => title.startsWith(`${name} `))[1]).to.equal(expected);
    });
  }
});
