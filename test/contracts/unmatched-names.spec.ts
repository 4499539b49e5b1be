import { expect } from 'chai';
import { REPORTERS } from '../../src/contracts/reporters/reporters.js';
import { describeClass, fake, fakeStaticClass } from '../../src/index.js';
import { recordOf } from '../support/recording.js';
import { compared } from './sample-records.js';

class Signup {
  constructor(collaborators) {
    this.collaborators = collaborators;
  }
  welcome() {
    this.collaborators.sendingService.send();
  }
}
class Sender {
  send() {}
}

const fulfilling = (name, ...fakes) => ({ fakes, owner: { id: name, name }, blocks: [] });
const record = (more) => ({ version: 1, assumptions: [], blocks: [], fulfilments: [], ...more });

describe('a name in fulfils that no fake has', () => {
  it('is reported with the nearest names, and is no finding', async () => {
    const comparison = compared(
      await recordOf(() => {
        describeClass(Signup, (describeMethod) =>
          describeMethod('welcome', (it) =>
            it('welcomes', (signup) => {
              fake('idle');
              fakeStaticClass(Sender);
              signup.collaborators.sendingService.send = () => {};
              signup.welcome();
            }),
          ),
        );
        describeClass(Sender, { fulfils: ['sendingService', 'idle', 'idel', 'Sender'] }, (describeMethod) =>
          describeMethod('send', (it) => it('sends', (sender) => sender.send())),
        );
      }),
    );
    expect(comparison.findings).to.eql([]);
    expect(REPORTERS.get('text')(comparison, false)).to.include(
      [
        'Named in a fulfils option, but no test had such a fake:',
        "  'Sender' of Sender. Choose from: collaborators, collaborators.sendingService, idle.",
        "  'idel' of Sender. Did you mean 'idle'?",
        "  'sendingService' of Sender. Did you mean 'collaborators.sendingService'?\n\n",
      ].join('\n'),
    );
  });

  it('is reported once for each class, with up to three names from any shard', () => {
    const { unmatchedFulfils } = compared(
      record({ fakes: ['d.log', 'c.log', 'a.b.Log'], fulfilments: [fulfilling('B', 'my.log')] }),
      record({
        fakes: ['log', 'a.blog'],
        fulfilments: [fulfilling('B', 'my.log'), fulfilling('A', 'my.log', 'd.log')],
      }),
    );
    const hint = "Did you mean 'a.b.Log' or 'c.log' or 'd.log'?";
    expect(unmatchedFulfils).to.eql(['A', 'B'].map((owner) => ({ owner, name: 'my.log', hint })));
  });

  it('is told by the stubs in a record that lists no fakes', () => {
    const assumption = { caller: { id: 'a', name: 'a' }, call: { args: [] }, tests: [] };
    const assumptions = [assumption, { ...assumption, role: { fake: 'log', key: 'info' } }];
    expect(compared(record({ assumptions, fulfilments: [fulfilling('A', 'log', 'ledger')] })).unmatchedFulfils).to.eql([
      { owner: 'A', name: 'ledger', hint: 'Choose from: log.' },
    ]);
  });
});
