const peers = process.env.WITHOUT_SINON ? {} : { sinon: require('sinon'), expect: require('chai').expect };

require('./suite.cjs')({
  solitary: require('mocha-solitary'),
  ...require('mocha-solitary/files'),
  ...require('mocha-solitary/snapshot'),
  ...require('mocha-solitary/testing'),
  ...peers,
});
