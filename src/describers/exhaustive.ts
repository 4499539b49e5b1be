import { bindsPerObject } from '../guards/methods-in-getters.js';
import { isCompiledExport, isNeighbouringExport } from '../guards/unguardable.js';
import { errorWithoutFrames } from '../messages/errors.js';
import { keyCode } from '../messages/stub-line.js';
import { functionIn, type Key, ownMemberKeys } from '../reflect/members.js';
import type { ClassSuite } from './class-spec.js';
import { configured } from './options.js';

/** Throws while one of the class's own methods has no block. */
export function checkEveryMethodIsDescribed({ subject, subjectName, bootstrap, options, described }: ClassSuite): void {
  const accessors = options.accessors ?? configured().accessors;
  const undescribed = (holder: object, blocks: ReadonlySet<Key>, describer: string): string[] =>
    ownMemberKeys(holder)
      .filter(
        (key) =>
          !blocks.has(key) && (isMethod(holder, key) || (accessors && !isNeighbouringExport({ holder, role: 'get' }))),
      )
      .map((key) => `  ${describer}(${keyCode({ holder, key }, 'object')}, (it) => {});`);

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
