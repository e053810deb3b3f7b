/** A copy of `array` with room for `length` elements. The old one is not freed until the replication ends. */
export function grow<Element>(array: StaticArray<Element>, length: i32): StaticArray<Element> {
  const larger = new StaticArray<Element>(length);
  memory.copy(changetype<usize>(larger), changetype<usize>(array), array.length * sizeof<Element>());
  return larger;
}
