import { expect } from 'chai';
import { describeClass } from 'mocha-solitary';
import { casesFrom } from 'mocha-solitary/files';
import { type Carrier, Shipping } from './shipping';

const carriers: Carrier[] = [
  { label: 'post', baseFee: 4 },
  { label: 'courier', baseFee: 9 },
];

// The same spec runs on other data with WEIGHTS=<path>.
const weights = casesFrom<{ kilos: number; billed: number }>(process.env.WEIGHTS ?? './weights.csv');

describeClass.each(carriers)(
  Shipping,
  (carrier) => new Shipping(carrier),
  (describeMethod, { baseFee }) => {
    describeMethod('quote', (it) => {
      it.cases([
        { args: ['FR', 1.2], stubs: { zone: 2, billedKilos: 1.5 }, returns: baseFee + 3 },
        {
          title: 'bills every kilo',
          args: ['DE', 7],
          stubs: { zone: 1, billedKilos: (kilos) => kilos },
          returns: baseFee + 7,
        },
      ]);
    });

    describeMethod('zone', (it) => {
      it.each<{ country: string; zone: number }>`
        country | zone
        ${'DE'} | ${1}
        ${'NZ'} | ${5}
      `('puts $country in zone $zone', (target, { country, zone }) => {
        expect(target.zone(country)).to.equal(zone);
      });
    });

    describeMethod('billedKilos', (it) => {
      it.each(weights)('bills $kilos kg as $billed', (target, { kilos, billed }) => {
        expect(target.billedKilos(kilos)).to.equal(billed);
      });

      it.cases([{ args: [0], throws: RangeError }]);
    });
  },
);
