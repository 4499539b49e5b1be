import { disarmRestore, placeOfStub, wrappedBy } from '../doubles/doubles.js';
import { isSameSlot, type Slot } from '../reflect/descriptors.js';
import { functionIn, type Key, ROLES } from '../reflect/members.js';
import { memberBehind } from './guard.js';

/** Makes a property exactly `wanted`, whatever mock sits there now. */
export function putBack(holder: object, key: Key, wanted: Slot): void {
  const current = Object.getOwnPropertyDescriptor(holder, key);
  if (isSameSlot(current, wanted)) return;
  for (const role of ROLES) {
    const mock = functionIn(current, role);
    if (mock && mock !== wanted?.[role]) disarmIfPlacedHere(mock, holder, key);
  }
  if (wanted) Reflect.defineProperty(holder, key, wanted);
  else Reflect.deleteProperty(holder, key);
}

/** A later `sinon.restore()` would put back what the double replaced, which is a guard or another mock. */
function disarmIfPlacedHere(mock: object, holder: object, key: Key): void {
  const place = memberBehind(wrappedBy(mock)) ?? placeOfStub(mock);
  if (place?.holder === holder && place.key === key) disarmRestore(mock);
}
