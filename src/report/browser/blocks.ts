import type { Estimate } from "../../results/results.js";
import type { Packed, PackedEstimates, PackedMetric } from "../page/data.js";
import type { Readings } from "../reading.js";

export function dataBlock<Data>(id: string): Data {
  return JSON.parse(document.getElementById(id)?.textContent ?? "null");
}

export function unpack(packed: Packed): (index: number) => number | null {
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

const codesIn = (text?: string): string[] => (text ? text.split(" ") : []);

export function readingsOf(packed: PackedMetric, metric: string): Readings {
  const [value, difference] = [packed.value, packed.difference].map(unpackEstimates);
  const [exact, upperBound] = [packed.exact, packed.upperBound].map(unpack);
  return (index) => ({
    metric,
    value: value(index),
    difference: difference(index),
    exact: exact(index) ?? undefined,
    upperBound: upperBound(index) !== null,
    warnings: codesIn(packed.warnings?.[index]),
    differenceWarnings: codesIn(packed.differenceWarnings?.[index]),
  });
}
