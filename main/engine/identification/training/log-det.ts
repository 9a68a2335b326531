import { dotAt, factorCholesky, solveLower } from '../../linalg/dense.ts';
import { flatten } from '../../linalg/flat.ts';
import { type Matrix, stack } from '../../linalg/matrix.ts';
import type { NormalEquations } from './normal-equations.ts';

function factorOf(W: Matrix): Float64Array | undefined {
  const factor = flatten(W);
  return factorCholesky(factor, factor, W.rows) ? factor : undefined;
}

/** −log det W, which is infinite unless W ≻ 0. */
export function negativeLogDet(W: Matrix): number {
  const factor = factorOf(W);
  if (!factor) return Infinity;
  let sum = 0;
  for (let i = 0; i < W.rows; i++) sum -= 2 * Math.log(factor[i * W.rows + i]);
  return sum;
}

interface Dyad {
  variable: number;
  coefficient: number;
  a: number;
  b: number;
}

/**
 * The derivatives of a symmetric W, each a sum of terms c · He(aᵀ b) in rows a and b from a short
 * list. With Γ = rows W⁻¹ rowsᵀ, every trace that the barrier needs is a few entries of Γ.
 */
export class Dyads {
  readonly #blocks: Matrix[] = [];
  readonly #dyads: Dyad[] = [];

  /** Lists a matrix's rows, and returns the number of the first. */
  list(rows: Matrix): number {
    const first = this.#blocks.reduce((sum, block) => sum + block.rows, 0);
    this.#blocks.push(rows);
    return first;
  }

  add(variable: number, coefficient: number, a: number, b: number): void {
    this.#dyads.push({ variable, coefficient, a, b });
  }

  /** Adds `weight` times −log det W: the gradient −tr(W⁻¹ ∂ᵢW) and tr(W⁻¹ ∂ᵢW W⁻¹ ∂ⱼW). */
  addBarrier(equations: NormalEquations, W: Matrix, weight: number): void {
    const { gamma, count } = this.#gamma(W);
    const dyads = this.#dyads;
    for (let i = 0; i < dyads.length; i++) {
      const { variable, coefficient, a, b } = dyads[i];
      const factor = 2 * weight * coefficient;
      equations.gradient[variable] -= factor * gamma[a * count + b];
      for (let j = 0; j <= i; j++) {
        const other = dyads[j];
        const trace =
          gamma[a * count + other.a] * gamma[b * count + other.b] +
          gamma[a * count + other.b] * gamma[b * count + other.a];
        const copies = j < i && other.variable === variable ? 2 : 1;
        equations.addCurvature(
          variable,
          other.variable,
          copies * factor * other.coefficient * trace,
        );
      }
    }
  }

  #gamma(W: Matrix): { gamma: Float64Array; count: number } {
    const size = W.rows;
    const factor = factorOf(W);
    if (!factor) throw new RangeError('The barrier has no derivative outside its domain.');
    const listed = stack(...this.#blocks);
    const [rows, count] = [flatten(listed), listed.rows];
    const gamma = new Float64Array(count * count);
    for (let i = 0; i < count; i++) {
      solveLower(factor, size, rows.subarray(i * size, (i + 1) * size));
      for (let j = 0; j <= i; j++) {
        gamma[i * count + j] = gamma[j * count + i] = dotAt(rows, i * size, rows, j * size, size);
      }
    }
    return { gamma, count };
  }
}
