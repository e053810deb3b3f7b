/** A copy of `array` with room for `length` elements, the new ones set to `padding`. */
export function grow<Numbers extends Float64Array | Int32Array>(
  array: Numbers,
  length: number,
  padding = 0,
): Numbers {
  const larger = (array instanceof Int32Array ? new Int32Array(length) : new Float64Array(length)) as Numbers;
  larger.set(array);
  // Zeros are left unwritten: untouched pages take no memory.
  if (padding !== 0) larger.fill(padding, array.length);
  return larger;
}
