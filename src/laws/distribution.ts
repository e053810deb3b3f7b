import * as z from "zod";
import { columnOptions } from "../base/column-options.js";
import { between, listOf, nonNegative, positive, whole } from "../base/numbers.js";

const cv = between(0.001, 100, "a coefficient of variation from 0.001 to 100");
const shape = between(0.0001, 1e7, "a positive number (0.0001 to 1e7)");

function family<Name extends string, Shape extends z.ZodRawShape>(name: Name, parameters: Shape) {
  return z.strictObject({ dist: z.literal(name), ...parameters });
}

const shapeOrMoments = {
  shape: shape.optional(),
  scale: positive.optional(),
  mean: positive.optional(),
  cv: cv.optional(),
};

const named = z.discriminatedUnion("dist", [
  family("exponential", { rate: positive.optional(), mean: positive.optional() }),
  family("erlang", { k: whole(1, 1_000_000), mean: positive }),
  family("gamma", shapeOrMoments),
  family("weibull", shapeOrMoments),
  family("pareto", shapeOrMoments),
  family("lognormal", {
    mean: positive.optional(),
    cv: cv.optional(),
    mu: between(-69, 69, "a number from -69 to 69").optional(),
    sigma: between(1e-9, 10, "a positive number up to 10").optional(),
  }),
  family("hyperexponential", {
    weights: listOf(nonNegative).optional(),
    rates: listOf(positive).optional(),
    mean: positive.optional(),
    cv: between(1, 100, "from 1 to 100: a hyperexponential cannot vary less than an exponential").optional(),
  }),
  family("uniform", { min: nonNegative, max: nonNegative }),
  family("discreteUniform", { min: whole(0, 1e9), max: whole(0, 1e9) }),
  family("triangular", { min: nonNegative, mode: nonNegative, max: nonNegative }),
  family("geometric", {
    p: between(1e-12, 1, "a probability above 0 (1e-12 to 1)").optional(),
    mean: between(1, 1e12, "a number from 1 to 1e12").optional(),
  }),
  family("discrete", { values: listOf(nonNegative), weights: listOf(nonNegative) }),
  family("empirical", {
    values: listOf(nonNegative).optional(),
    file: z.string("the path of a table").min(1, "the path of a table").optional(),
    ...columnOptions,
  }),
]);

type Named = z.output<typeof named>;

/** The keys that a family takes; undefined if there is no such family. */
export function keysOfFamily(name: unknown): string[] | undefined {
  const shape = named.options.find((option) => option.shape.dist.value === name)?.shape;
  return shape && Object.keys(shape);
}

const SHAPE_OR_MOMENTS = [
  ["shape", "scale"],
  ["mean", "cv"],
];

/** Families that can be written in two ways. Exactly one must be used, in full. */
export const SPELLINGS: Partial<Record<string, string[][]>> = {
  exponential: [["rate"], ["mean"]],
  gamma: SHAPE_OR_MOMENTS,
  weibull: SHAPE_OR_MOMENTS,
  pareto: SHAPE_OR_MOMENTS,
  lognormal: [
    ["mean", "cv"],
    ["mu", "sigma"],
  ],
  hyperexponential: [
    ["weights", "rates"],
    ["mean", "cv"],
  ],
  geometric: [["p"], ["mean"]],
  empirical: [["values"], ["file"]],
};

function spellingFault(value: Named): string | undefined {
  const spellings = SPELLINGS[value.dist];
  if (!spellings) return undefined;
  const aside = ["dist", ...("file" in value ? Object.keys(columnOptions) : [])];
  const given = Object.entries(value).flatMap(([key, v]) =>
    aside.includes(key) || v === undefined ? [] : [key],
  );
  if (spellings.some((keys) => keys.length === given.length && keys.every((key) => given.includes(key))))
    return undefined;
  const options = spellings.map((keys) => keys.join(" and ")).join(" or ");
  return `${value.dist} takes either ${options}, but has ${given.join(" and ") || "neither"}`;
}

function weightsFault(weights: number[], partner: number[], name: string): string | undefined {
  if (weights.length !== partner.length) return `weights and ${name} must be lists of the same length`;
  return weights.some((weight) => weight > 0) ? undefined : "at least one of the weights must be above 0";
}

function parameterFault(value: Named): string | undefined {
  if ("min" in value && value.min > value.max) return "min must not be above max";
  if ("mode" in value && (value.mode < value.min || value.mode > value.max))
    return "mode must lie from min to max";
  if (value.dist === "discrete") return weightsFault(value.weights, value.values, "values");
  if (value.dist === "hyperexponential" && value.weights && value.rates)
    return weightsFault(value.weights, value.rates, "rates");
  if (value.dist === "weibull" && (value.shape ?? 1) < 0.05) return "a Weibull shape must be at least 0.05";
  if (value.dist === "pareto" && (value.shape ?? 1) < 0.2) return "a Pareto shape must be at least 0.2";
  return undefined;
}

const checked = named.superRefine((value, context) => {
  const message = spellingFault(value) ?? parameterFault(value);
  if (message) context.addIssue({ code: "custom", message, continue: false });
});

export const distributionSchema = z
  .union([nonNegative, checked], "a number or a distribution such as {dist: exponential, mean: 1}")
  .meta({ id: "distribution", description: "A constant, or a named family with its parameters." });

/** A distribution as a model file writes it. A bare number is a constant. */
export type Distribution = z.output<typeof distributionSchema>;
