import type { ModelFile, TrainingCertificate } from '../../../shared/formats/model.ts';
import { verifyTrainingCertificate } from '../certificates/verify.ts';
import { extent } from '../data/statistics.ts';
import { beside, build, type Matrix, slice, stack, zeros } from '../linalg/matrix.ts';
import { velocityForm } from '../model/lure-system.ts';
import { loadModel } from '../model/model.ts';
import { openLoop, riccatiCertificate } from './riccati-certificate.ts';
import { CENTRE, type Series, type Signals } from './series.ts';
import { Barrier, type Guarantees, type LoopCertificate } from './training/barrier.ts';
import { trajectoriesOf } from './training/free-run.ts';
import { type Fit, WeightLayout, type Weights } from './weights.ts';

/** What a fit's numbers refer to. */
export interface Frame {
  signals: Signals;
  sampleTime: number;
  /** In samples: the inputs', then the measured disturbances'. */
  delays: number[];
}

type Arrays = Pick<ModelFile, keyof Weights>;

/** Each driver's dead time as a chain of states z, whose last drives the model in its place. */
function delayLines(
  delays: readonly number[],
): Record<'shift' | 'enter' | 'leave' | 'pass', Matrix> {
  const states = delays.flatMap((delay, driver) =>
    Array.from({ length: delay }, (_, age) => ({
      driver,
      first: age === 0,
      last: age === delay - 1,
    })),
  );
  const [size, r] = [states.length, delays.length];
  // z⁺ = shift z + enter w, and the delayed w is leave z + pass w.
  return {
    shift: build(size, size, (i, j) => Number(j === i - 1 && !states[i].first)),
    enter: build(size, r, (i, j) => Number(states[i].first && states[i].driver === j)),
    leave: build(r, size, (i, j) => Number(states[j].last && states[j].driver === i)),
    pass: build(r, r, (i, j) => Number(i === j && delays[i] === 0)),
  };
}

/** The arrays on uncentred signals, with the dead time folded into the states. */
function foldedArrays({ sizes, theta }: Fit, delays: readonly number[]): Arrays {
  const { n, m, p, nu, q } = sizes;
  const weights = new WeightLayout(sizes).unpack(theta);
  const { shift, enter, leave, pass } = delayLines(delays);
  const extra = shift.rows;
  const [onState, onNeurons] = [beside(weights.B, weights.Bd), beside(weights.Bt, weights.Btd)];
  const [B, Bt] = [stack(onState.mmul(pass), enter), onNeurons.mmul(pass)];
  const uncentred = (bias: Matrix, gains: Matrix): number[] =>
    gains
      .to2DArray()
      .map((row, i) => row.reduce((sum, gain) => sum - CENTRE * gain, bias.get(i, 0)));
  const A = stack(beside(weights.A, onState.mmul(leave)), beside(zeros(extra, n), shift));
  return {
    A: A.to2DArray(),
    B: slice(B, 0, n + extra, 0, m).to2DArray(),
    Bs: stack(weights.Bs, zeros(extra, nu)).to2DArray(),
    bx: [...uncentred(weights.bx, onState), ...new Array<number>(extra).fill(0)],
    At: beside(weights.At, onNeurons.mmul(leave)).to2DArray(),
    Bt: slice(Bt, 0, nu, 0, m).to2DArray(),
    Bts: weights.Bts.to2DArray(),
    bv: uncentred(weights.bv, onNeurons),
    C: beside(weights.C, zeros(p, extra)).to2DArray(),
    by: weights.by.to1DArray().map((bias) => bias + CENTRE),
    ...(q > 0 && {
      Bd: slice(B, 0, n + extra, m, q).to2DArray(),
      Btd: slice(Bt, 0, nu, m, q).to2DArray(),
    }),
  };
}

function neuronRange(fit: Fit, series: readonly Series[]): Pick<ModelFile, 'vLo' | 'vHi'> {
  const runs = trajectoriesOf(fit, series);
  const ranges = runs[0].neurons.map((_, l) => extent(...runs.map(({ neurons }) => neurons[l])));
  return { vLo: ranges.map(({ min }) => min), vHi: ranges.map(({ max }) => max) };
}

function stored(open: LoopCertificate, { P, S, G }: LoopCertificate): TrainingCertificate {
  return {
    K: slice(G, 0, G.rows, 0, P.rows).to2DArray(),
    Kt: slice(G, 0, G.rows, P.rows, S.length).to2DArray(),
    P: P.to2DArray(),
    S,
    Po: open.P.to2DArray(),
    So: open.S,
  };
}

/** Dead-time states need storage and gains of their own; training's multipliers still serve. */
function certificateOf(
  file: ModelFile,
  fit: Fit,
  guarantees: Guarantees,
): TrainingCertificate | undefined {
  const [open, closed] = new Barrier(fit.sizes, guarantees).loops(fit);
  if (file.A.length === fit.sizes.n) return stored(open, closed);
  const model = loadModel(file);
  const contraction = riccatiCertificate(openLoop(model), open.S);
  const controller = riccatiCertificate(velocityForm(model), closed.S);
  return contraction && controller && stored(contraction, controller);
}

/** The model as it is stored. It carries a certificate only if the independent check accepts it. */
export function toModelFile(
  fit: Fit,
  { signals, sampleTime, delays }: Frame,
  series: readonly Series[],
  guarantees?: Guarantees,
): ModelFile {
  const { inputs, outputs, disturbances } = signals;
  const drivers = [...inputs, ...disturbances];
  const file: ModelFile = {
    format: 'velform-model',
    version: 1,
    sampleTime,
    activation: 'tanh',
    inputs,
    outputs,
    ...(disturbances.length > 0 && { disturbances }),
    ...foldedArrays(fit, delays),
    ...neuronRange(fit, series),
    delays: Object.fromEntries(drivers.map(({ name }, j) => [name, delays[j]])),
  };
  if (!guarantees || guarantees.controller === 'none') return file;
  const certified = { ...file, certificate: certificateOf(file, fit, guarantees) };
  return verifyTrainingCertificate(certified).ok ? certified : file;
}
