import { addScaled } from "../../base/sums.js";

/** A variable that the earlier ones explain up to this share is left out: its slope would be rounding errors. */
const REDUNDANT = 1e-9;

function divide(values: number[], diagonal: number): void {
  for (let i = 0; i < values.length; i++) values[i] = diagonal > 0 ? values[i] / diagonal : 0;
}

/** Normal equations, solved by a Cholesky factorisation that passes over redundant variables. */
export class LeastSquares {
  /** The rows of the lower triangle. A variable that is left out has 0 on the diagonal, and below it. */
  private readonly rows: number[][] = [];

  /** `product(i, j)` is asked for j ≤ i. */
  constructor(count: number, product: (i: number, j: number) => number, isUsable: (i: number) => boolean) {
    for (let i = 0; i < count; i++) {
      const row = this.forward((j) => product(i, j));
      const unexplained = row.reduce((rest, value) => rest - value * value, product(i, i));
      row.push(isUsable(i) && unexplained > REDUNDANT * product(i, i) ? Math.sqrt(unexplained) : 0);
      this.rows.push(row);
    }
  }

  private forward(right: (i: number) => number): number[] {
    const solution: number[] = [];
    for (let i = 0; i < this.rows.length; i++) {
      const row = this.rows[i];
      let rest = right(i);
      for (let j = 0; j < i; j++) rest -= row[j] * solution[j];
      solution.push(row[i] > 0 ? rest / row[i] : 0);
    }
    return solution;
  }

  /** `table` has for each variable its products with the responses. They are overwritten with the slopes on it. */
  solve(table: number[][]): number[][] {
    const { rows } = this;
    for (let i = 0; i < rows.length; i++) {
      for (let j = 0; j < i; j++) addScaled(table[i], -rows[i][j], table[j]);
      divide(table[i], rows[i][i]);
    }
    for (let i = rows.length - 1; i >= 0; i--) {
      for (let j = i + 1; j < rows.length; j++) addScaled(table[i], -rows[j][i], table[j]);
      divide(table[i], rows[i][i]);
    }
    return table;
  }
}
