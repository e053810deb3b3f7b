import type { Estimate } from "../../results/results.js";
import type { Packed, PackedEstimates, PackedMetric } from "../page/data.js";
import type { Reading } from "../page/reading.js";

/** A metric's reading at each point, or in each window. */
export type Readings = (index: number) => Reading;

export function dataBlock<Data>(id: string): Data {
  return JSON.parse(document.getElementById(id)?.textContent ?? "null");
}

function unpack(packed: Packed): (index: number) => number | null {
  const text = atob(packed ?? "");
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const numbers = new Float64Array(bytes.buffer);
  return (index) => (Number.isFinite(numbers[index]) ? numbers[index] : null);
}

function unpackEstimates(packed: PackedEstimates): (index: number) => Estimate | null {
  const [means, lows, highs] = [packed.mean, packed.low, packed.high].map(unpack);
  return (index) => {
    const mean = means(index);
    return mean === null ? null : { mean, low: lows(index), high: highs(index) };
  };
}

export function readingsOf(packed: PackedMetric): Readings {
  const [value, difference] = [packed.value, packed.difference].map(unpackEstimates);
  const exact = unpack(packed.exact);
  return (index) => ({
    value: value(index),
    difference: difference(index),
    exact: exact(index) ?? undefined,
    warnings: packed.warnings?.[index] ?? "",
  });
}
