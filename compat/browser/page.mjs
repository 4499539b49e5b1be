import { expect } from 'chai';
import { fakeStaticClass } from 'mocha-solitary';
import sinon from 'sinon';

class PriceTag extends HTMLElement {
  connectedCallback() {
    this.setAttribute('role', 'status');
    this.textContent = this.format(5);
  }
  async refresh() {
    await Promise.resolve();
    try {
      this.format(6);
    } catch {}
  }
  format(amount) {
    return PriceTag.symbol() + amount;
  }
  static symbol() {
    return '€';
  }
}
customElements.define('price-tag', PriceTag);

afterEach(() => sinon.restore());

describe.class(
  PriceTag,
  () => document.createElement('price-tag'),
  (describeMethod) => {
    describeMethod('connectedCallback', (it) => {
      it('uses the real DOM', (tag) => {
        sinon.stub(tag, 'format').returns('five');
        tag.connectedCallback();
        expect(tag.outerHTML).to.equal('<price-tag role="status">five</price-tag>');
      });
      it('fails on an unmocked call', (tag) => tag.connectedCallback());
    });
    describeMethod('refresh', (it) => it('fails on a caught call', (tag) => tag.refresh()));
    describeMethod('format', (it) =>
      it.cases(() => ['$1', '$2'].map((returns) => ({ args: [1], stubs: { symbol: '$' }, returns }))),
    );
  },
);

describe('afterwards', () => {
  it('fakes', () => expect(() => fakeStaticClass(PriceTag).symbol()).to.throw('symbol not mocked yet'));
  it('is real', () => expect(document.body.appendChild(new PriceTag()).textContent).to.equal('€5'));
});
