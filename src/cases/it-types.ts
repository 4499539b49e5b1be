type It<Leading extends unknown[]> = (
  title: string,
  body?: (this: Mocha.Context, ...args: [...Leading, done: Mocha.Done]) => unknown,
) => Mocha.Test;

export type InstanceIt<Target, _Name = unknown> = It<[Target]> & { only: It<[Target]>; skip: It<[Target]> };
export type StaticIt<_Subject, _Name = unknown> = It<[]> & { only: It<[]>; skip: It<[]> };
