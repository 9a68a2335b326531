import {
  activationNamesOf,
  type ModelFile,
  type Signal,
  type Sizes,
  sizesOf,
} from '../../../shared/formats/model.ts';
import { fromRows, type Matrix } from '../linalg/matrix.ts';
import { type Activation, ACTIVATIONS } from './activation.ts';

/**
 * A model file made ready for algebra, on normalised signals:
 *
 *     x⁺ = A x + B u + Bd d + Bs s + bx      y = C x + by
 *     v = At x + Bt u + Btd d + Bts s + bv   s = σ(v)
 */
export interface Model extends Sizes {
  file: ModelFile;
  inputs: Signal[];
  outputs: Signal[];
  disturbances: Signal[];
  activations: Activation[];
  A: Matrix;
  B: Matrix;
  Bd: Matrix;
  Bs: Matrix;
  At: Matrix;
  Bt: Matrix;
  Btd: Matrix;
  Bts: Matrix;
  C: Matrix;
  bx: number[];
  bv: number[];
  by: number[];
}

export function loadModel(file: ModelFile): Model {
  const sizes = sizesOf(file);
  const { n, m, p, nu, q } = sizes;
  return {
    ...sizes,
    file,
    inputs: file.inputs,
    outputs: file.outputs,
    disturbances: file.disturbances ?? [],
    activations: activationNamesOf(file).map((name) => ACTIVATIONS[name]),
    A: fromRows(file.A, n, n),
    B: fromRows(file.B, n, m),
    Bd: fromRows(file.Bd, n, q),
    Bs: fromRows(file.Bs, n, nu),
    At: fromRows(file.At, nu, n),
    Bt: fromRows(file.Bt, nu, m),
    Btd: fromRows(file.Btd, nu, q),
    Bts: fromRows(file.Bts, nu, nu),
    C: fromRows(file.C, p, n),
    bx: file.bx ?? new Array<number>(n).fill(0),
    bv: file.bv ?? new Array<number>(nu).fill(0),
    by: file.by ?? new Array<number>(p).fill(0),
  };
}
