import {
  ACTIVATION_NAMES,
  type ModelFile,
  modelSchema,
  type Signal,
} from '../../../shared/formats/model.ts';
import {
  apply,
  build,
  identity,
  inverse,
  type Matrix,
  multiply,
  scale,
  spectralRadius,
  subtract,
  symmetricEigen,
  transpose,
} from '../linalg/matrix.ts';
import { Random } from '../random.ts';

export interface ModelShape {
  n: number;
  /** Inputs, and as many outputs. */
  m: number;
  nu: number;
  q: number;
  /** The spectral radius of A. */
  radius: number;
  /** How strongly the neurons act on the states. */
  nonlinearity: number;
  layer: 'explicit' | 'triangular' | 'full';
  hasMixedActivations: boolean;
}

const largestGain = (a: Matrix): number =>
  Math.sqrt(symmetricEigen(multiply(transpose(a), a)).values.at(-1) ?? 1);

const signals = (letter: string, count: number): Signal[] =>
  Array.from({ length: count }, (_, i) => ({
    name: `${letter}${i + 1}`,
    unit: '',
    offset: 10 * (i + 1),
    span: 2 + i,
  }));

function randomShape(random: Random): ModelShape {
  const m = random.integer(1, 2);
  return {
    m,
    n: m + random.integer(0, 3),
    nu: random.integer(0, 4),
    q: random.integer(0, 1),
    radius: random.uniform(0.5, 0.92),
    nonlinearity: random.uniform(0.1, 0.6),
    layer: (['explicit', 'triangular', 'full'] as const)[random.integer(0, 2)],
    hasMixedActivations: random.uniform() < 0.3,
  };
}

/** A seeded model whose linear part has unit gain and rests in the middle of every range. */
export function randomModel(seed: number, given: Partial<ModelShape> = {}): ModelFile {
  const random = new Random(seed);
  const { n, m, nu, q, radius, nonlinearity, layer, hasMixedActivations } = {
    ...randomShape(random),
    ...given,
  };
  const gaussian = (rows: number, columns: number, size = 1): Matrix =>
    build(rows, columns, () => random.normal(size / Math.sqrt(columns)));
  const shape = gaussian(n, n, 0.4).add(identity(n));
  const A = scale(radius / spectralRadius(shape), shape);
  const leak = subtract(identity(n), A);
  const C = gaussian(m, n, 0.3).add(build(m, n, (i, j) => (i === j ? 1 : 0)));
  const B = multiply(leak, transpose(C), inverse(multiply(C, transpose(C))));
  const Bd = multiply(B, gaussian(m, q, 0.3));
  const Bt = gaussian(nu, m);
  const coupling = build(nu, nu, (i, j) =>
    layer === 'full' || (layer === 'triangular' && j < i) ? random.normal() : 0,
  );
  const half = (count: number): number[] => new Array<number>(count).fill(-0.5);
  const matrices = {
    ...{ A, B, Bd, C, Bt, At: gaussian(nu, n, 1.5), Btd: gaussian(nu, q, 0.3) },
    Bs: multiply(leak, gaussian(n, nu, nonlinearity / 2)),
    Bts: scale(0.7 / (largestGain(coupling) || 1), coupling),
  };
  return modelSchema.parse({
    sampleTime: 1,
    activation: hasMixedActivations
      ? Array.from({ length: nu }, (_, i) => ACTIVATION_NAMES[(seed + i) & 3])
      : 'tanh',
    ...{ inputs: signals('u', m), outputs: signals('y', m), disturbances: signals('d', q) },
    ...Object.fromEntries(
      Object.entries(matrices).map(([name, matrix]) => [name, matrix.to2DArray()]),
    ),
    bx: apply(B, half(m)).map((value, i) => value + apply(Bd, half(q))[i]),
    bv: apply(Bt, half(m)).map((value) => value + random.normal(0.4)),
    by: half(m).map(Math.abs),
  });
}

/** A 4×4 plant with 20 states and 8 neurons. */
export function largeModel(): ModelFile {
  return randomModel(5, { n: 20, m: 4, nu: 8, q: 0, nonlinearity: 0.2, radius: 0.9 });
}
