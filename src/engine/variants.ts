// The engine asks at every event which features the model has. Once a thread has worked long enough on models of one
// kind, it compiles a copy of the same code with the answers written in, and the compiler drops the rules that are unused.
import { binaryOf } from "../random/instantiate.js";
import { Param, Purpose, UNBOUNDED } from "./layout.js";
import { CHANCES, WHOLES } from "./memory-map.js";

/** By so many draws for models of one kind, the general code has lost about the time that compiling for them takes. */
const WORTHWHILE_DRAWS = 1 << 24;
/** For each thread. Further kinds of model stay on the general code. */
const MOST_VARIANTS = 64;
/** Flags and kinds are at most this. A larger number is a size, and models that differ in it share their code. */
const MOST_KIND = 3;

// Opcodes.
const [CONSTANT, LOAD] = [0x41, 0x28];

/** An integer that the host writes, by its index in the memory, and its value. */
type Feature = [index: number, value: number];

/** A number from 0 up, in LEB128 of a given length. */
const leb = (value: number, length: number): number[] =>
  Array.from({ length }, (_, i) => ((value >> (7 * i)) & 127) | (i < length - 1 ? 128 : 0));

/** `i32.const address; i32.load`, and an `i32.const` of the same six bytes. */
const loadOf = (index: number): Buffer => Buffer.of(CONSTANT, ...leb(4 * index, 2), LOAD, 2, 0);
const constantOf = (value: number): number[] => [CONSTANT, ...leb(value, 5)];

let general: Variant | undefined;
let binary: Buffer | undefined;
let indices: number[] | undefined;

function engineBinary(): Buffer {
  binary ??= binaryOf("engine");
  return binary;
}

/** The engine, compiled for models with these features. */
export class Variant {
  readonly module: WebAssembly.Module;

  constructor(private readonly features: Feature[]) {
    const code = Buffer.from(engineBinary());
    for (const [index, value] of features) {
      const load = loadOf(index);
      for (let at = code.indexOf(load); at >= 0; at = code.indexOf(load, at)) code.set(constantOf(value), at);
    }
    this.module = new WebAssembly.Module(code);
  }

  /** Whether it can run the model in a machine's memory. */
  suits(integers: Int32Array): boolean {
    return this.features.every((feature) => integers[feature[0]] === feature[1]);
  }
}

export function generalVariant(): Variant {
  general ??= new Variant([]);
  return general;
}

/** The features of the model in a machine's memory. */
export function featuresOf(integers: Int32Array): Feature[] {
  const first = WHOLES / 4;
  indices ??= Array.from({ length: CHANCES / 4 + Purpose.count - first }, (_, i) => first + i).filter(
    (index) => engineBinary().includes(loadOf(index)),
  );
  // A run that splits turns its histograms off and on.
  const changing = integers[first + Param.levels] ? [Param.recordsTimes, Param.recordsSizes] : [];
  return indices
    .filter((index) => !changing.includes(index - first))
    .map((index): Feature => [index, integers[index]])
    .filter(([, value]) => (value >= 0 && value <= MOST_KIND) || value === UNBOUNDED);
}

const draws = new Map<string, number>();
const variants = new Map<string, Variant>();

/** Notes that the model in a machine's memory has used so many more draws, and returns the variant to go on with. */
export function variantAfter(drawn: number, integers: Int32Array): Variant {
  const features = featuresOf(integers);
  const kind = features.join();
  const total = (draws.get(kind) ?? 0) + drawn;
  draws.set(kind, total);
  if (total >= WORTHWHILE_DRAWS && !variants.has(kind) && variants.size < MOST_VARIANTS)
    variants.set(kind, new Variant(features));
  return variants.get(kind) ?? generalVariant();
}
