import { linearise, slopesAt } from '../model/linearisation.ts';
import type { Model } from '../model/model.ts';
import { Network } from '../model/network.ts';
import { Newton } from '../model/newton.ts';

type Values = ArrayLike<number>;

/** The state and the input one sample ago. */
export interface Past {
  x: number[];
  u: number[];
}

/** Proposition 3 backwards: the past that leads to ξ, on the branch of the set point's rest. */
export function pastOf(
  model: Model,
  rest: Record<'x' | 'u' | 'y' | 'd', Values>,
  xi: Values,
): Past | undefined {
  const { n, m, p } = model;
  const network = new Network(model);
  const z = Float64Array.from([...Array.from(rest.x), ...Array.from(rest.u)]);
  const [x, u] = [z.subarray(0, n), z.subarray(n)];
  const [next, y] = [new Float64Array(n), new Float64Array(p)];
  const newton = new Newton(n + m, {
    residual(_, out) {
      network.step(x, u, rest.d, next);
      network.output(next, y);
      for (let i = 0; i < n; i++) out[i] = next[i] - x[i] - xi[i];
      for (let i = 0; i < p; i++) out[n + i] = y[i] - rest.y[i] - xi[n + i];
    },
    jacobian: (out) => out.set(linearise(model, slopesAt(model, network.layer.v)).M.to1DArray()),
  });
  return newton.solve(z) ? { x: [...x], u: [...u] } : undefined;
}
