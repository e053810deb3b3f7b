// Matrices of rates as a model file writes them, and what can be wrong with them.

import type * as z from "zod";
import { measuring } from "../../base/form.js";
import { LIMITS } from "../../base/limits.js";
import { between, listOf } from "../../base/numbers.js";
import { roundedTo } from "../../base/rounding.js";
import { counted, grouped } from "../../base/words.js";
import type { Matrix } from "./absorbing.js";

const signedRate = measuring("rate", between(-LIMITS.magnitude, LIMITS.magnitude, "a rate (-1e30 to 1e30)"));

export const matrixSchema = listOf(listOf(signedRate), "rows");

/** What is wrong with a part of a value. Its path counts from 0, as `--vary` does. */
export interface PartFault {
  path: (string | number)[];
  message: string;
}

export function report(fault: PartFault | undefined, context: z.core.$RefinementCtx): void {
  if (fault) context.addIssue({ code: "custom", ...fault, continue: false });
}

export const inside = (key: string | number, fault?: PartFault): PartFault | undefined =>
  fault && { ...fault, path: [key, ...fault.path] };

/** A row may miss its sum by this share of its diagonal, as rounded figures do. The other entries then hold. */
export const ROUNDED = 1e-6;

export const figure = (value: number): string => String(roundedTo(value, 10));

/** `signed` allows a negative diagonal. */
export function matrixFault(matrix: Matrix, size: number, signed: boolean): PartFault | undefined {
  if (size > LIMITS.phases)
    return { path: [], message: `it has ${grouped(size)} phases, and may have ${LIMITS.phases}` };
  const wanted = `it must have ${size}, one for each phase`;
  if (matrix.length !== size)
    return { path: [], message: `it has ${counted(matrix.length, "row")}; ${wanted}` };
  for (const [i, row] of matrix.entries()) {
    if (row.length !== size)
      return { path: [i], message: `this row has ${counted(row.length, "number")}; ${wanted}` };
    const j = row.findIndex((rate, column) => rate < 0 && !(signed && column === i));
    if (j >= 0) {
      const message = `a rate cannot be negative${signed ? ", but on the diagonal" : ""}`;
      return { path: [i, j], message };
    }
    const tiny = row.findIndex((rate) => rate > 0 && rate < 1 / LIMITS.magnitude);
    if (tiny >= 0) return { path: [i, tiny], message: "a rate must be 0 or at least 1e-30" };
  }
  return undefined;
}

/** Every change of phase is simulated, so a draw must not need too many. */
export function restlessFault(changes: number, per: string): PartFault | undefined {
  if (changes <= LIMITS.phaseChanges) return undefined;
  const message = `the phase changes about ${changes.toPrecision(2)} times ${per}, and may change ${grouped(LIMITS.phaseChanges)} times; merge the phases that alternate so fast`;
  return { path: [], message };
}
