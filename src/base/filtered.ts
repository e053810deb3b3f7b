/** As a typed array's `filter`, which boxes every number on the way and takes several times as long. */
export function filtered(
  values: Float64Array,
  keeps: (value: number, index: number) => boolean,
): Float64Array {
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (keeps(values[i], i)) kept[count++] = values[i];
  return kept.subarray(0, count);
}
