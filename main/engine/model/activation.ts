import type { ActivationName } from '../../../shared/formats/model.ts';

/** An odd sigmoid within ±1 whose slope is 1 at zero and falls with |v| (Assumption 1). */
export interface Activation {
  value(v: number): number;
  slope(v: number): number;
  /** The v ≥ 0 at which the slope has fallen to `slope`: the paper's v̄(λ). */
  reach(slope: number): number;
}

const HALF_PI = Math.PI / 2;

export const ACTIVATIONS: Record<ActivationName, Activation> = {
  tanh: {
    value: Math.tanh,
    slope: (v) => 1 / Math.cosh(v) ** 2,
    reach: (slope) => Math.acosh(1 / Math.sqrt(slope)),
  },
  atan: {
    value: (v) => Math.atan(HALF_PI * v) / HALF_PI,
    slope: (v) => 1 / (1 + (HALF_PI * v) ** 2),
    reach: (slope) => Math.sqrt(1 / slope - 1) / HALF_PI,
  },
  algebraic: {
    value: (v) => v / Math.hypot(1, v),
    slope: (v) => (1 + v * v) ** -1.5,
    reach: (slope) => Math.sqrt(slope ** (-2 / 3) - 1),
  },
  softsign: {
    value: (v) => v / (1 + Math.abs(v)),
    slope: (v) => (1 + Math.abs(v)) ** -2,
    reach: (slope) => slope ** -0.5 - 1,
  },
};
