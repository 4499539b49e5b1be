export { stub } from './cases/declared/sinon-stub.js';
