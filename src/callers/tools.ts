import type { Frame } from '../reflect/call-sites.js';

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

export function isMockingLibrary(frame: Frame | undefined): boolean {
  return (
    frame?.file.startsWith('node:internal/test_runner') || isInPackage(frame, /^(sinon|@sinonjs\/(samsam|commons))$/)
  );
}

/** Whether a library that puts doubles in place is asking, and not one of its helpers that compares values. */
export function isStubbingFrame(frame: Frame | undefined): boolean {
  return isMockingLibrary(frame) && !isInPackage(frame, /^@sinonjs/) && !/equal/i.test(frame!.name);
}

export function isMochaFrame(frame: Frame | undefined): boolean {
  return isInPackage(frame, /^mocha$/);
}

export function isPlatformFrame({ file }: Frame): boolean {
  return !file || /^(node|ext|bun|internal):|^native$/.test(file);
}

/** Whether the frame is in one of the packages whose names fit the pattern. */
export function isInPackage(frame: Frame | undefined, names: RegExp): boolean {
  const path = frame?.file.replaceAll('\\', '/') ?? '';
  return names.test(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? '');
}
