// The types of a model as a program writes it.
import type * as z from "zod";
import type { Distribution, Unfinished } from "../laws/distribution.js";
import type { modelFileSchema } from "./schema.js";

/** Keys that hold only whole numbers, or text. */
type Plain =
  | "counts"
  | "clients"
  | "lifoAbove"
  | "sources"
  | "buffer"
  | "capacity"
  | "k"
  | "where"
  | "exclude"
  | "sweep";

/** Any number may be text such as "30s", "100/h", "80%" or "1/3". */
type WithUnits<Value> = Value extends number
  ? number | string
  : Value extends object
    ? {
        [Key in keyof Value]: Key extends Plain
          ? Value[Key]
          : Key extends "servers"
            ? Counted<Value[Key]>
            : WithUnits<Value[Key]>;
      }
    : Value;

/** A number takes no unit here, and the times in a mapping do. */
type Counted<Value> = Value extends number ? Value : WithUnits<Value>;

type Loosened<Value> = [Distribution] extends [Value]
  ? Unfinished | Exclude<Value, Distribution>
  : Value extends unknown[]
    ? Value
    : Value extends object
      ? { [Key in keyof Value]: Key extends Plain ? Value[Key] : Loosened<Value[Key]> }
      : Value;

type Bare = z.input<typeof modelFileSchema>;
type Long = Extract<Bare["arrivals"], { interval: unknown }>;
type Short = Exclude<Bare["arrivals"], Long>;
type Either = Omit<Bare, "arrivals"> & {
  arrivals: (Long & { rate?: never }) | (Short & { interval?: never });
};

/** A model whose distributions may leave parameters to `set` or to the points of a sweep. */
export type UnfinishedModel = WithUnits<Loosened<Either>>;

/** A model as it is written. */
export type ModelInput = WithUnits<Either>;
