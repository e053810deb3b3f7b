import { expect, test } from "vitest";
import { cheapExact } from "../../src/exact/cheap-exact.js";
import { parseModel } from "../../src/model/parse-model.js";
import { referenceCases } from "../support/reference.js";
import { expectClose, meanOf, solved, sum } from "./support.js";

const solvable = referenceCases.filter(({ name }) => name !== "core/erlang-retrials");

test.each(solvable)(
  "$name has its reference values, and distributions that agree",
  async ({ name, model, metrics }) => {
    const { values, distributions, warnings } = await solved(model);
    expectClose(values, metrics, 1e-7, 1e-9);
    expect(warnings.map(({ code }) => code)).toEqual(
      name === "papers/call-centre" ? ["unstated-limits"] : [],
    );
    if ("priority" in model) return;
    for (const name of ["orbitSize", "systemSize"]) {
      expect(sum(distributions[name])).toBeCloseTo(1, 9);
      expect(meanOf(distributions[name])).toBeCloseTo(values[name], 7);
      expect(Math.min(...distributions[name])).toBeGreaterThanOrEqual(0);
    }
    expect(distributions.systemSize[0]).toBeCloseTo(values.emptyFraction, 12);
  },
);

test.each(solvable.filter(({ name }) => name.startsWith("papers")))(
  "$name is cheap",
  ({ model, metrics }) => {
    expectClose(
      cheapExact(parseModel(model), { work: 5e6, distributions: false }).metrics,
      metrics,
      1e-7,
      1e-9,
    );
  },
);
