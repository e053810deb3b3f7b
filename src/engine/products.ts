// What a regression of a tally on the controls needs: for each control in turn, its products with the controls up to
// itself and then with the sums of the tally, each added up over the slices of a run.

export interface Slice {
  controls: number[];
  tally: number[];
}

/** They are most of what a replication reports, so they travel as bytes, and without the sums that stayed at zero. */
export interface Products {
  /** The places in the tally of the sums that are kept. */
  sums: number[];
  /** Little-endian doubles. */
  values: Uint8Array;
}

export const productCount = (controls: number, sums: number): number =>
  (controls * (controls + 1)) / 2 + controls * sums;

export function addProducts(
  products: Float64Array,
  controls: readonly number[],
  tally: readonly number[],
): void {
  let at = 0;
  for (let i = 0; i < controls.length; i++) {
    const control = controls[i];
    for (let j = 0; j <= i; j++) products[at++] += control * controls[j];
    for (let sum = 0; sum < tally.length; sum++) products[at++] += control * tally[sum];
  }
}

/** Adds them to those of a whole tally, like that of `shape`. A stored run may hold them as a list of that kind. */
export function mergeProducts(totals: Float64Array, products: Products | number[], shape: Slice): void {
  if (Array.isArray(products)) {
    for (let i = 0; i < products.length; i++) totals[i] += products[i];
    return;
  }
  const { sums, values } = products;
  const view = new DataView(values.buffer, values.byteOffset, values.length);
  let read = 0;
  for (let i = 0; i < shape.controls.length; i++) {
    const row = productCount(i, shape.tally.length);
    for (let j = 0; j <= i; j++) totals[row + j] += view.getFloat64(8 * read++, true);
    for (let k = 0; k < sums.length; k++) totals[row + i + 1 + sums[k]] += view.getFloat64(8 * read++, true);
  }
}
