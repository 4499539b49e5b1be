import type { Key } from './members.js';

/** What the reflect-metadata package adds to `Reflect`, where a project loads it. */
interface MetadataApi {
  getOwnMetadataKeys?(owner: object): unknown[];
  getOwnMetadata?(key: unknown, owner: object, property?: Key): unknown;
  defineMetadata?(key: unknown, value: unknown, owner: object): void;
}

const api = Reflect as MetadataApi;

/** Metadata is kept by identity, so a stand-in for a function has none of its own. */
export function copyMetadata(from: object, to: object): void {
  for (const key of api.getOwnMetadataKeys?.(from) ?? []) api.defineMetadata!(key, api.getOwnMetadata!(key, from), to);
}

/** The types of a constructor's parameters, where the compiler has recorded them. */
export function parameterTypesOf(cls: object): readonly unknown[] | undefined {
  const types = api.getOwnMetadata?.('design:paramtypes', cls);
  return Array.isArray(types) ? types : undefined;
}
