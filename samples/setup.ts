/// <reference types="sinon-chai" />
// In a project of your own, put "mocha-solitary/register" in the `require` list of .mocharc.json instead.
export { mochaHooks } from 'mocha-solitary/register';
