import { expect } from 'chai';
import fc from 'fast-check';
import { failureOf, shapeOf } from '../../src/contracts/recording/shape-of.js';

const recorded = (key) => Object.keys(shapeOf({ [key]: 1 }))[1].slice(1);

describe('a key', () => {
  const generated = `sk_live_aB3dE5fG7hJ9kL1mN cus_NffrFeUfNV2Hib ghp_xKqWzPmRtYvLnBcDfGhJ a1b2c3 a1bc23de4 aBcDeFgHiJ
    fdecbaab-cdef-4abc-abcd-efabcdefabcd deadbeefcafe DEADBEEFCAFE AKIAIOSFODNN7EXAMPLE mzxwiytboi2uesoa
    tokxkqwzpmr user123 ada@example.com 7up aVeryLongNameThatGoesOnAndOnAndOnForEverMore`;
  for (const key of generated.split(/\s+/)) {
    it(`is masked: ${key}`, () => expect(recorded(key)).to.equal('*'));
  }

  const names = `id line2 x1y2 i18n base64ToUtf8 ipv4ToIpv6 isUpToDate parseHTTP2Frame XMLHttpRequest created_at
    content-type ERR_INVALID_ARG_TYPE internationalization INTERNATIONALIZATION lengths $ref _id größe feedback isAOrB
    getUserByIdAndOrg transformHtmlToPdfWithCssSupport xMinV2`;
  for (const key of names.split(/\s+/)) {
    it(`is kept: ${key}`, () => expect(recorded(key)).to.equal(key));
  }

  it('is masked for any UUID', () => {
    const startingWithLetter = fc.uuid().map((uuid) => `f${uuid.slice(1)}`);
    fc.assert(
      fc.property(startingWithLetter, (uuid) => recorded(uuid) === '*'),
      { seed: 1 },
    );
  });
});

describe("an error's code", () => {
  it('is kept, unless it looks generated', () => {
    const codes = ['E11000', 404, 'auth/user-not-found', 'req_aB3dE5fG7hJ9', {}];
    expect(codes.map((code) => failureOf({ code }).code)).to.eql(['E11000', '404', codes[2], '*', undefined]);
  });
});
