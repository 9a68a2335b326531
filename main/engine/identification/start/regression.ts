import { factorCholesky, solveLower, solveLowerTransposed } from '../../linalg/dense.ts';
import { dot } from '../../linalg/flat.ts';
import { Panel } from '../training/panel.ts';

const BATCH = 32;
/** Keeps collinear regressors solvable, and is far below any sensor's noise. */
const RIDGE = 1e-10;

export interface Regression {
  coefficients: Float64Array;
  meanSquaredError: number;
  rows: number;
}

/** A stretch of data: the value to explain, where NaN leaves a row out, and what may explain it. */
export interface Table {
  target: Float64Array;
  regressors: Float64Array[];
}

/** [X y]ᵀ [X y] */
function momentsOf(tables: readonly Table[], size: number): { gram: Panel; rows: number } {
  const [batch, gram] = Panel.allocate([BATCH, size + 1], [size + 1, size + 1]);
  let rows = 0;
  for (const { target, regressors } of tables) {
    for (let k = 0; k < target.length; k++) {
      if (Number.isNaN(target[k])) continue;
      const at = (rows % BATCH) * batch.width;
      for (let j = 0; j < size; j++) batch.data[at + j] = regressors[j][k];
      batch.data[at + size] = target[k];
      if (++rows % BATCH === 0) gram.addGram(batch, BATCH);
    }
  }
  gram.addGram(batch, rows % BATCH);
  return { gram, rows };
}

/** Linear least squares. */
export function regress(tables: readonly Table[]): Regression {
  const size = tables[0].regressors.length;
  const { gram, rows } = momentsOf(tables, size);
  const factor = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    factor.set(gram.data.subarray(i * gram.width, i * gram.width + i + 1), i * size);
    factor[i * size + i] += RIDGE * (rows + 1);
  }
  factorCholesky(factor, factor, size, 0);
  const coefficients = gram.data.slice(size * gram.width, size * gram.width + size);
  solveLower(factor, size, coefficients);
  const unexplained = gram.data[size * gram.width + size] - dot(coefficients, coefficients);
  solveLowerTransposed(factor, size, coefficients);
  return { coefficients, meanSquaredError: Math.max(unexplained / (rows + 1), RIDGE), rows };
}
