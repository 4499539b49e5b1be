/// <reference types="mocha" preserve="true" />
import './describers/global-describers.js';

export { mochaHooks } from './describers/root-hooks.js';
