import { standardError } from "./ratio.js";
import { student } from "./student.js";

/** How far an interval reaches below and above its estimate. */
export type Margins = [below: number, above: number];

/** Margins from error terms; undefined if there are too few to tell. */
export type IntervalMethod = (errors: readonly number[]) => Margins | undefined;

/** Student-t, for independent replications. */
export function replicationMargins(confidence: number): IntervalMethod {
  return (errors) => {
    if (errors.length < 2) return undefined;
    const half = student(confidence, errors.length - 1) * standardError(errors);
    return [half, half];
  };
}
