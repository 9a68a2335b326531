import type { Sizes } from './sizes.ts';

/** Upper bounds in bytes, worked out without a compiler. The tests hold them to a compiler's. */
export interface Footprint {
  /** Of one controller. */
  memory: number;
  stack: number;
  constants: number;
}

const DOUBLE = 8;
/** Scalars, padding and the unused entries of empty arrays. */
const SMALL_MEMBERS = 64 * DOUBLE;
/** The frames of the deepest call, libm's included, without their vectors. */
const FRAMES = 2048;

/** The structures of `resources/c/src`, one term each. */
function memoryOf(sizes: Sizes): number {
  const { states: n, inputs: m, neurons: nu, disturbances: q, horizon, pathLimits } = sizes;
  const [order, moves, pathRows] = [n + m, horizon * m, horizon * pathLimits];
  const rows = Math.max(pathRows + horizon * sizes.hardLimits, sizes.inputSlabs);
  const stage = 2 * order + 2 * Math.max(nu, 1);
  const plans = 3 * (horizon * stage + pathRows);
  const networks = 2 * nu * (nu + order + 6);
  const rest = order * (order + 5) + q;
  const riccati = horizon * (n * order + m * (order + m)) + 4 * order ** 2;
  const subproblem = pathRows * (order + 1) + horizon * Math.max(nu, 1) + 2 * (horizon + 1) * order;
  const leastDistance = 1.5 * moves ** 2 + 7 * moves + 6.5 * rows;
  const signals = stage + 3 * order + 9 * m + 2 * q + nu + sizes.inputSlabs + sizes.outputSlabs;
  return (
    DOUBLE * (plans + networks + rest + riccati + subproblem + leastDistance + signals) +
    SMALL_MEMBERS
  );
}

function constantsOf(sizes: Sizes): number {
  const { states: n, inputs: m, neurons: nu, disturbances: q, nameSize } = sizes;
  const order = n + m;
  const slabs = sizes.inputSlabs + sizes.outputSlabs;
  const name = Math.ceil(nameSize / DOUBLE);
  const signals = (2 * m + Math.max(q, 1)) * (2 * name + 4) + 4 * m;
  const model = (n + nu) * (order + q + nu + 1) + m * (n + 1) + nu;
  const law = order ** 2 + m * (order + nu);
  const limits = slabs * (name + m + 2) + 3 * sizes.pathLimits + sizes.hardLimits * (2 * m + 2);
  const regions = sizes.regions * (law + nu ** 2 + 5);
  const cells = Math.max(sizes.cells, 1) * (1 + 3 * (slabs + nu + m));
  const anchors = sizes.anchors * (1 + order + m);
  return (
    DOUBLE * (signals + model + law + m ** 2 + limits + regions + cells + anchors) + SMALL_MEMBERS
  );
}

export function footprintOf(sizes: Sizes): Footprint {
  const vectors = sizes.states + sizes.neurons + 4 * sizes.inputs;
  return {
    memory: memoryOf(sizes),
    stack: FRAMES + 2 * DOUBLE * vectors,
    constants: constantsOf(sizes),
  };
}
