import * as solitary from 'mocha-solitary';
import { casesFrom } from 'mocha-solitary/files';
import { snapshot } from 'mocha-solitary/snapshot';
import { runSuite } from 'mocha-solitary/testing';
import declareSuite from './suite.cjs';

const peers = process.env.WITHOUT_SINON
  ? {}
  : {
      sinon: (await import('sinon')).default,
      expect: await import('chai').then((chai) => (chai.default ?? chai).expect),
    };

declareSuite({ solitary, casesFrom, snapshot, runSuite, ...peers });
