/**
 * Any class: abstract, generic, or with a private constructor.
 *
 * @example
 * const describeEntity = (cls: AnyClass) => describeStaticClass(cls, { exhaustive: true }, () => {});
 */
export type AnyClass = Function & { readonly prototype: object };

/** The type of a class's instances. */
export type InstanceOf<Class extends AnyClass> = Class['prototype'];
