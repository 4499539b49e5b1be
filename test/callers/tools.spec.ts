import { expect } from 'chai';
import { isAssertionLibrary, isAssertThrows, isGoBetween } from '../../src/callers/tools.js';

const inPackage = (name) => ({ file: `/app/node_modules/${name}/index.js`, name: '' });
const words = (text) => text.split(' ');

describe('whose frame it is', () => {
  it('knows assertion libraries by their whole names', () => {
    const known = words(
      'chai chai-as-promised sinon-chai check-error should should-sinon expect expect.js unexpected unexpected-sinon ' +
        'assert power-assert must earl @hapi/code @vitest/expect @jest/expect-utils @sinonjs/referee',
    );
    const others = words('chain bonsai-chain mustache pearl rxjs expectation shoulder @jest/core');
    expect([...known, ...others].filter((name) => isAssertionLibrary(inPackage(name)))).to.eql(known);
  });

  it('looks past printers, comparers and sinon', () => {
    const passed = [
      ...words('deep-eql loupe pretty-format type-detect pathval sinon @sinonjs/samsam').map(inPackage),
      ...['', 'node:util', 'node:internal/util/inspect', 'node:internal/console/constructor', 'node:assert'].map(
        (file) => ({ file }),
      ),
    ];
    const others = [
      ...words('rxjs loupe-x my-loupe').map(inPackage),
      ...words('node:events /app/node:util.js /app/node:assert.js').map((file) => ({ file })),
    ];
    expect([...passed, ...others].filter(isGoBetween)).to.eql(passed);
  });

  it('tells assert.throws from its neighbours', () => {
    const frames = [
      { file: 'node:assert', name: 'Function.throws' },
      { file: 'node:assert', name: 'throwsLater' },
      { file: 'node:assert', name: 'doesNotThrow' },
      { file: '/app/a.js', name: 'throws' },
    ];
    expect(frames.map(isAssertThrows)).to.eql([true, false, false, false]);
  });
});
