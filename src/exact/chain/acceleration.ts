import { dot } from "../../base/sums.js";

/** Steps that are remembered before it starts afresh. */
const DEPTH = 8;

/** A change of the residual, and the change of the result that went with it. */
type Change = { residual: Float64Array; result: Float64Array };

function subtract(from: Change, other: Change, factor: number): void {
  for (const part of ["residual", "result"] as const) {
    const [own, theirs] = [from[part], other[part]];
    for (let i = 0; i < own.length; i++) own[i] -= factor * theirs[i];
  }
}

/**
 * Speeds up an iteration by mixing its last results so that their residuals cancel (Anderson, "Iterative procedures for
 * nonlinear integral equations").
 */
export class Acceleration {
  /** Their residuals are orthogonal. */
  private changes: (Change & { square: number })[] = [];
  private last: Change | undefined;

  private without(change: Change): Change {
    for (const known of this.changes)
      subtract(change, known, dot(change.residual, known.residual) / known.square);
    return change;
  }

  /** The next point to try, after one that gave `result` and thereby moved by `residual`. */
  next(result: Float64Array, residual: Float64Array): Float64Array {
    if (this.changes.length === DEPTH) this.changes = [];
    if (this.last) {
      subtract(this.last, { residual, result }, 1);
      const whole = dot(this.last.residual, this.last.residual);
      const change = this.without(this.last);
      const square = dot(change.residual, change.residual);
      // What is left of a change that the others nearly explain is rounding.
      if (square > 1e-12 * whole) this.changes.push({ ...change, square });
    }
    this.last = { residual: residual.slice(), result: result.slice() };
    return this.without({ residual, result }).result;
  }

  forget(): void {
    [this.changes, this.last] = [[], undefined];
  }
}
