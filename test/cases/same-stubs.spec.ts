import { expect, use } from 'chai';
import sinon from 'sinon';
import sinonChai from 'sinon-chai';
import * as library from '../../src/index.js';
import { stub } from '../../src/sinon.js';
import { runSuite } from '../../src/testing.js';
import sameStubs from './same-stubs/same-stubs.cjs';

use(sinonChai);

describe('stub, beside sinon.stub', () => sameStubs({ sinon, stub, library, runSuite, expect }, 200));
