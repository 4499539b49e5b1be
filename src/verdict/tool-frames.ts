import { isMockingLibrary } from '../doubles/doubles.js';
import { type Frame, isInPackage } from '../reflect/call-sites.js';

const ASSERTION_PACKAGES =
  /^(chai|chai-[\w-]+|[\w-]+-chai|check-error|should(-[\w-]+)?|expect(\.js)?|unexpected(-[\w-]+)?|assert|power-assert|must|earl|@hapi\/code|@(vitest|jest)\/expect(-utils)?|@sinonjs\/referee)$/;
const COMPARING_PACKAGES = /^(deep-eql|loupe|pretty-format|type-detect|pathval)$/;

export function isAssertionLibrary(frame: Frame): boolean {
  return isInPackage(frame, ASSERTION_PACKAGES);
}

export function isNodeAssert({ file }: Frame): boolean {
  return /^node:(internal\/)?assert|^ext:deno_node\/assert/.test(file);
}

export function isAssertThrows(frame: Frame): boolean {
  return isNodeAssert(frame) && /\bthrows$/.test(frame.name);
}

/** Code that prints, compares or passes a call on, for whoever called it. */
export function isGoBetween(frame: Frame): boolean {
  const { file } = frame;
  if (!file || isNodeAssert(frame) || /^node:(internal\/)?(util|console|errors)/.test(file)) return true;
  return isMockingLibrary(frame) || isInPackage(frame, COMPARING_PACKAGES);
}
