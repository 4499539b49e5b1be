import { bindsPerObject } from '../guards/methods-in-getters.js';
import { isCompiledExport, isNeighbouringExport } from '../guards/unguardable.js';
import { textsAround } from '../host/spec-text.js';
import { errorWithoutFrames } from '../messages/errors.js';
import { holderCode, keyCode } from '../messages/stub-line.js';
import { inheritsFrom } from '../reflect/classes.js';
import { functionIn, type Key, ownMemberKeys } from '../reflect/members.js';
import type { ClassSuite } from './class-spec.js';
import { fieldsWithCodeIn } from './field-methods.js';
import { configured } from './options.js';

/** Rejects while one of the class's own methods has no block. */
export async function checkEveryMethodIsDescribed(classSuite: ClassSuite): Promise<void> {
  const { subject, subjectName, bootstrap, options, described, specFiles } = classSuite;
  const accessors = options.accessors ?? configured().accessors;
  const lineFor = (key: Key, holder: object, describer: string): string =>
    `  ${describer}${isHidden(key, specFiles) ? '.private' : ''}(${keyCode({ key }, holderCode(holder) ?? 'object')}, (it) => {});`;
  const undescribed = (holder: object, blocks: ReadonlySet<Key>, describer: string): string[] =>
    ownMemberKeys(holder)
      .filter(
        (key) =>
          !blocks.has(key) && (isMethod(holder, key) || (accessors && !isNeighbouringExport({ holder, role: 'get' }))),
      )
      .map((key) => lineFor(key, holder, describer));

  const prototype: object = Reflect.get(subject, 'prototype');
  const missing = bootstrap
    ? [
        ...undescribed(prototype, described.instance, 'describeMethod'),
        ...(await undescribedFields(classSuite)).map((key) => lineFor(key, prototype, 'describeMethod')),
        ...undescribed(subject, described.static, 'describeMethod.static'),
      ]
    : undescribed(subject, described.static, typeof subject === 'function' ? 'describeStatic' : 'describeFunction');
  if (missing.length === 0) return;
  const count = missing.length === 1 ? 'a method' : `${missing.length} methods`;
  throw errorWithoutFrames([`${subjectName} has ${count} with no block. Add:`, ...missing].join('\n'));
}

/** Only an instance shows whether a helper gave a function, so one is made where a field is in doubt. */
async function undescribedFields({
  subject,
  bootstrap,
  configuration,
  options,
  described,
}: ClassSuite): Promise<string[]> {
  const args = configuration ?? [];
  const prototype: object = Reflect.get(subject, 'prototype');
  const fields = [...new Set(fieldsWithCodeIn(subject))].filter(
    (key) => !described.instance.has(key) && !Object.hasOwn(prototype, key),
  );
  if (fields.length === 0) return [];
  let target: unknown;
  try {
    const made = Reflect.apply(bootstrap!, undefined, args);
    // An instance may have a `then` of its own.
    target = inheritsFrom(made, prototype) ? made : await made;
  } catch {
    // The tests of the blocks report a bootstrap that fails.
    return [];
  }
  const methods = fields.filter((key) => functionIn(Object.getOwnPropertyDescriptor(Object(target), key), 'value'));
  const teardown = options.teardown ?? configured().teardown;
  if (teardown) await Reflect.apply(teardown, undefined, [target, ...args]);
  return methods;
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
