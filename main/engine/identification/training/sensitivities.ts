import { lengthOf, type Series } from '../series.ts';
import { type Fit, WeightLayout } from '../weights.ts';
import { FreeRun } from './free-run.ts';
import type { NormalEquations } from './normal-equations.ts';
import { Panel } from './panel.ts';

/** Rows of the Jacobian are gathered until a product over them is worth its set-up. */
const BATCH = 32;
/** The initial state's influence decays into subnormal numbers, which are slow. */
const NEGLIGIBLE = 1e-20;

/** Forward sensitivities of the free run. Their columns are θ, the initial state and the error. */
class Sensitivities {
  readonly #layout: WeightLayout;
  readonly #theta: Float64Array;
  readonly #run: FreeRun;
  /** ∂x in the first n rows; after a step, ∂y in the p rows below. */
  #present: Panel;
  #next: Panel;
  /** [∂x⁺/∂x; C]ᵀ */
  readonly #transition: Panel;
  /** (∂x⁺/∂v)ᵀ, a row a neuron. */
  readonly #reach: Float64Array;
  readonly #batch: Panel;
  #batched = 0;
  /** [J e]ᵀ [J e] */
  readonly gram: Panel;

  constructor(layout: WeightLayout, theta: Float64Array) {
    const { n, p, nu } = layout.sizes;
    const width = layout.count + n + 1;
    this.#layout = layout;
    this.#theta = theta;
    this.#run = new FreeRun(layout, theta);
    this.#reach = new Float64Array(nu * n);
    [this.#present, this.#next, this.#transition, this.#batch, this.gram] = Panel.allocate(
      [n + p, width],
      [n + p, width],
      [n, n + p],
      [BATCH + p, width],
      [width, width],
    );
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < p; i++) {
        const entry = theta[layout.starts[layout.row.y + i] + layout.column.x + j];
        this.#transition.data[j * this.#transition.width + n + i] = entry;
      }
    }
  }

  add(series: Series, initialState: Float64Array): void {
    const { count, sizes } = this.#layout;
    const { data, width } = this.#present;
    data.fill(0);
    for (let i = 0; i < sizes.n; i++) data[i * width + count + i] = 1;
    this.#run.start(initialState);
    for (let k = 0; k < lengthOf(series); k++) {
      this.#run.step(series.drivers, k);
      this.#differentiate();
      this.#propagate();
      this.#gather(series.outputs, k);
      if (k % BATCH === 0) this.#dropNegligible();
    }
    this.#flush();
  }

  /** ∂x⁺/∂v = Bs Θ (I − B̃s Θ)⁻¹, by back substitution, and ∂x⁺/∂x = A + ∂x⁺/∂v Ã. */
  #differentiate(): void {
    const { starts, column, sizes } = this.#layout;
    const { n, nu } = sizes;
    const theta = this.#theta;
    const reach = this.#reach;
    const { data, width } = this.#transition;
    for (let l = nu - 1; l >= 0; l--) {
      const s = column.s + l;
      const slope = 1 - this.#run.z[s] * this.#run.z[s];
      for (let i = 0; i < n; i++) {
        let sum = theta[starts[i] + s];
        for (let h = l + 1; h < nu; h++) sum += reach[h * n + i] * theta[starts[n + h] + s];
        reach[l * n + i] = slope * sum;
      }
    }
    for (let j = 0; j < n; j++) {
      const x = column.x + j;
      for (let i = 0; i < n; i++) data[j * width + i] = theta[starts[i] + x];
      for (let l = 0; l < nu; l++) {
        const weight = theta[starts[n + l] + x];
        for (let i = 0; i < n; i++) data[j * width + i] += reach[l * n + i] * weight;
      }
    }
  }

  /** ∂x⁺ = ∂x⁺/∂x ∂x + each weight's direct effect, which is the entry of z that it multiplies. */
  #propagate(): void {
    const { n, p, nu } = this.#layout.sizes;
    const next = this.#next;
    next.setProduct(this.#transition, this.#present, n);
    this.#next = this.#present;
    this.#present = next;
    for (let i = 0; i < n; i++) {
      this.#addDirect(i, i, 1);
      for (let l = 0; l < nu; l++) this.#addDirect(i, n + l, this.#reach[l * n + i]);
    }
    for (let i = 0; i < p; i++) this.#addDirect(n + i, n + nu + i, 1);
  }

  #addDirect(to: number, weightRow: number, factor: number): void {
    const { starts } = this.#layout;
    const { data, width } = this.#present;
    const { z } = this.#run;
    const first = to * width + starts[weightRow];
    const count = starts[weightRow + 1] - starts[weightRow];
    for (let j = 0; j < count; j++) data[first + j] += factor * z[j];
  }

  #gather(outputs: readonly Float64Array[], k: number): void {
    const { count, row, sizes } = this.#layout;
    const batch = this.#batch;
    for (let i = 0; i < outputs.length; i++) {
      if (Number.isNaN(outputs[i][k])) continue;
      batch.copyRow(this.#batched, this.#present, sizes.n + i);
      const error = this.#run.result[row.y + i] - outputs[i][k];
      batch.data[this.#batched++ * batch.width + count + sizes.n] = error;
    }
    if (this.#batched >= BATCH) this.#flush();
  }

  #flush(): void {
    this.gram.addGram(this.#batch, this.#batched);
    this.#batched = 0;
  }

  #dropNegligible(): void {
    const { data } = this.#present;
    for (let i = 0; i < data.length; i++) if (Math.abs(data[i]) < NEGLIGIBLE) data[i] = 0;
  }
}

/** Adds the Gauss-Newton model of `weight` times the squared free-run error. */
export function addFreeRunError(
  equations: NormalEquations,
  fit: Fit,
  all: readonly Series[],
  weight: number,
): void {
  const layout = new WeightLayout(fit.sizes);
  const { count } = layout;
  const { n } = fit.sizes;
  const sensitivities = new Sensitivities(layout, fit.theta);
  const { data, width } = sensitivities.gram;
  const errorRow = (count + n) * width;
  const scaled = (at: number): number => 2 * weight * data[at];
  for (const [r, series] of all.entries()) {
    sensitivities.add(series, fit.initialStates[r]);
    const { curvature, coupling, gradient } = equations.records[r];
    for (let i = 0; i < n; i++) {
      const row = (count + i) * width;
      gradient[i] += scaled(errorRow + count + i);
      for (let j = 0; j <= i; j++) curvature[i * n + j] += scaled(row + count + j);
      for (let j = 0; j < count; j++) coupling[i * count + j] += scaled(row + j);
    }
    data.fill(0, count * width, errorRow).fill(0, errorRow + count);
  }
  for (let i = 0; i < count; i++) {
    equations.gradient[i] += scaled(errorRow + i);
    for (let j = 0; j <= i; j++) equations.addCurvature(i, j, scaled(i * width + j));
  }
}
