/// <reference types="mocha" preserve="true" />
import './describers/global-describers.js';

export { mochaHooks } from './runs/root-hooks.js';
