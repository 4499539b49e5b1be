import { ClassOutline, type MethodOutline } from '../outline/class-outline.js';
import type { ExportedClass } from '../outline/exported-classes.js';
import { isLooseSymbol, placeholderTest } from './placeholder-test.js';
import type { TestProvider } from './test-provider.js';
import { paragraphs, Writer } from './writer.js';

/** Where a block is written. */
export interface BlockPlace {
  readonly subject: ExportedClass;
  /** The name of the describer, and whether that is one of statics alone. */
  readonly describer: string;
  readonly isStaticOnly: boolean;
  readonly variables: ReadonlyMap<number, string>;
}

/** The members that get a block: all that the class declares, and that a guard can stand for. */
export function describableOf(outline: ClassOutline): MethodOutline[] {
  return outline.methods.filter(({ role, name, code }) => role === 'method' && code && !name.startsWith('#'));
}

/** A method's block, with the provider's tests or else a placeholder. */
export function blockFor(method: MethodOutline, place: BlockPlace, writer: Writer, provider?: TestProvider): string[] {
  const { isStatic, isSymbol, isHidden, name } = method;
  const provided = provider?.testsFor(method, place, writer);
  const tests =
    provided && 'tests' in provided
      ? paragraphs(...provided.tests)
      : [...(provided ? writer.comment(provided.reason, 2) : []), ...placeholderTest(method, place, writer)];
  const variant = `${isStatic && !place.isStaticOnly ? '.static' : ''}${isHidden || isLooseSymbol(method, writer) ? '.private' : ''}`;
  return writer.withBody(`${place.describer}${variant}(${isSymbol ? name : writer.text(name)}, (it)`, tests);
}

/** No lines, unless the provider has tests for it. */
export function constructorBlockFor(place: BlockPlace, writer: Writer, provider?: TestProvider): string[] {
  const tests = place.isStaticOnly ? [] : paragraphs(...(provider?.constructorTestsFor?.(place, writer) ?? []));
  return tests.length > 0 ? writer.withBody(`${place.describer}(${writer.text('constructor')}, (it)`, tests) : [];
}
