import { isObject } from '../../../reflect/values.js';
import { type Capture, entriesOf, fieldsOf } from '../capture.js';
import { type Thing, thingOf } from '../recording.js';

/** Returns what tells the fields that have been set since, and the collections in them that grew or shrank. */
export function watchFields(instance: object, inputs: Capture): () => Thing {
  const sizeOf = (value: unknown): number => {
    const thing = isObject(value) ? inputs.find(value) : undefined;
    return thing?.classes.length === 0 ? entriesOf(value as object, thing).length : 0;
  };
  const before = new Map([...fieldsOf(instance)].map(([key, value]) => [key, { value, size: sizeOf(value) }]));
  return () => {
    const changes = thingOf('object');
    for (const [key, value] of fieldsOf(instance)) {
      if (!Object.is(before.get(key)?.value, value)) changes.parts.set(key, inputs.take(value));
      else if (isObject(value) && sizeOf(value) !== before.get(key)!.size) {
        const now = inputs.retake(value);
        inputs.link(value, now);
        changes.parts.set(key, now);
      }
    }
    return changes;
  };
}
