export { stub } from './cases/sinon-stub.js';
