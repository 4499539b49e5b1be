import { bindsPerObject } from '../guards/methods-in-getters.js';
import { isCompiledExport, isNeighbouringExport } from '../guards/unguardable.js';
import { textsAround } from '../host/spec-text.js';
import { errorWithoutFrames } from '../messages/errors.js';
import { holderCode, keyCode } from '../messages/stub-line.js';
import { functionIn, type Key, ownMemberKeys } from '../reflect/members.js';
import type { ClassSuite } from './class-spec.js';
import { configured } from './options.js';

/** Throws while one of the class's own methods has no block. */
export function checkEveryMethodIsDescribed(classSuite: ClassSuite): void {
  const { subject, subjectName, bootstrap, options, described, specFiles } = classSuite;
  const accessors = options.accessors ?? configured().accessors;
  const undescribed = (holder: object, blocks: ReadonlySet<Key>, describer: string): string[] =>
    ownMemberKeys(holder)
      .filter(
        (key) =>
          !blocks.has(key) && (isMethod(holder, key) || (accessors && !isNeighbouringExport({ holder, role: 'get' }))),
      )
      .map(
        (key) =>
          `  ${describer}${isHidden(key, specFiles) ? '.private' : ''}(${keyCode({ key }, holderCode(holder) ?? 'object')}, (it) => {});`,
      );

  const missing = bootstrap
    ? [
        ...undescribed(Reflect.get(subject, 'prototype'), described.instance, 'describeMethod'),
        ...undescribed(subject, described.static, 'describeMethod.static'),
      ]
    : undescribed(subject, described.static, typeof subject === 'function' ? 'describeStatic' : 'describeFunction');
  if (missing.length === 0) return;
  const count = missing.length === 1 ? 'a method' : `${missing.length} methods`;
  throw errorWithoutFrames([`${subjectName} has ${count} with no block. Add:`, ...missing].join('\n'));
}

function isMethod(holder: object, key: Key): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(holder, key);
  const getter = functionIn(descriptor, 'get');
  if (!getter) return descriptor?.value !== undefined;
  return bindsPerObject(holder, key) || isCompiledExport({ holder, key, role: 'get', real: getter });
}

/** Types are gone at run time, so only the class's source tells whether its block compiles without `.private`. */
function isHidden(key: Key, specFiles: ReadonlySet<string>): boolean {
  if (typeof key !== 'string' || !/^\w+$/.test(key)) return false;
  const declaration = new RegExp(
    `\\b(private|protected)\\s+((static|override|async|readonly|get|set)\\s+)*\\*?${key}\\b`,
  );
  return textsAround(specFiles).some((text) => declaration.test(text));
}
