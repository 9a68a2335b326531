import { InputError } from '../../../shared/errors.ts';
import type { Signal } from '../../../shared/formats/model.ts';
import type { Design } from '../design/design.ts';
import { limitedTag, maxMoveOf } from '../design/limits.ts';
import { nominalDisturbances } from '../design/operating-points.ts';
import { clamp, maxNorm, squaredDistance } from '../linalg/flat.ts';
import type {
  Controller,
  Decision,
  Insight,
  Reading,
  Sample,
  Strategy,
  Verdict,
} from './controller.ts';
import { InputLimiter } from './input-limiter.ts';

/** A measurement this many spans from its offset is a fault, and counts as missing. */
export const PLAUSIBLE_SPANS = 1000;
/** An applied input within this share of its span of a limit is on the limit. */
const ON_LIMIT = 1e-9;

/** In engineering units, and infinite where there is none. */
type InputBounds = Record<'min' | 'max' | 'maxMove', number>;

export function inputBoundsOf({ model, file }: Design): InputBounds[] {
  return model.inputs.map((signal) => {
    const { min, max } = limitedTag(signal, file.spec);
    return { min: min ?? -Infinity, max: max ?? Infinity, maxMove: maxMoveOf(signal, file.spec) };
  });
}

/** Normalises into `out`, where a value that is absent or not finite leaves the old one. */
function readOrKeep(
  signals: Signal[],
  values: readonly number[] | undefined,
  out: Float64Array,
): void {
  for (let i = 0; values && i < out.length; i++) {
    const value = (values[i] - signals[i].offset) / signals[i].span;
    if (Number.isFinite(values[i])) out[i] = clamp(value, -PLAUSIBLE_SPANS, PLAUSIBLE_SPANS);
  }
}

/** Puts a strategy behind the one interface, and holds the input and move limits whatever it does. */
export class Loop implements Controller {
  readonly #design: Design;
  readonly #strategy: Strategy;
  readonly #limiter: InputLimiter;
  readonly #reading: Reading;
  readonly #u: Float64Array;
  readonly #bounds: InputBounds[];
  /** The applied input in engineering units. */
  #applied: number[] | undefined;

  constructor(design: Design, strategy: Strategy) {
    const { model, limits } = design;
    this.#design = design;
    this.#strategy = strategy;
    this.#limiter = new InputLimiter(limits);
    this.#u = new Float64Array(model.m);
    this.#reading = {
      y: new Float64Array(model.p),
      setpoint: new Float64Array(model.p).fill(NaN),
      applied: new Float64Array(model.m),
      anchor: new Float64Array(model.m),
      d: Float64Array.from(nominalDisturbances(model)),
    };
    this.#bounds = inputBoundsOf(design);
  }

  step(sample: Sample): Decision {
    const applied = sample.u?.every(Number.isFinite) ? sample.u : this.#applied;
    if (!applied) {
      throw new InputError(
        'The first sample has no "u". Give the input that the plant is resting at.',
      );
    }
    this.#read(sample, applied);
    const verdict = this.#decide();
    this.#applied = this.#toEngineeringUnits(applied);
    return { u: [...this.#applied], ...verdict };
  }

  insight(): Insight | undefined {
    return this.#strategy.insight?.();
  }

  #read(sample: Sample, applied: readonly number[]): void {
    const { inputs, outputs, disturbances } = this.#design.model;
    const reading = this.#reading;
    reading.y.fill(NaN);
    readOrKeep(outputs, sample.y, reading.y);
    for (let i = 0; i < outputs.length; i++)
      if (Math.abs(reading.y[i]) >= PLAUSIBLE_SPANS) reading.y[i] = NaN;
    readOrKeep(outputs, sample.setpoint, reading.setpoint);
    readOrKeep(inputs, applied, reading.applied);
    readOrKeep(disturbances, sample.d, reading.d);
    reading.anchor.set(reading.applied);
    this.#limiter.apply(reading.anchor);
  }

  #decide(): Verdict {
    const { anchor, applied, setpoint } = this.#reading;
    this.#u.set(anchor);
    if (Number.isNaN(maxNorm(setpoint)))
      return { status: 'held', certified: false, reason: 'there is no set point' };
    const verdict = this.#strategy.decide(this.#reading, this.#u);
    if (!Number.isFinite(maxNorm(this.#u))) {
      this.#u.set(anchor);
      return { status: 'held', certified: false, reason: 'the law gave no finite move' };
    }
    this.#limiter.apply(this.#u, anchor);
    if (verdict.certified && squaredDistance(anchor, applied) > ON_LIMIT ** 2) {
      return { ...verdict, certified: false, reason: 'the applied input was outside its limits' };
    }
    return verdict;
  }

  /** Scaling back rounds, so the limits are applied once more, in the units that they were given in. */
  #toEngineeringUnits(applied: readonly number[]): number[] {
    const reading = this.#reading;
    return this.#design.model.inputs.map(({ offset, span }, i) => {
      const { min, max, maxMove } = this.#bounds[i];
      const isOnAnchor =
        reading.anchor[i] === reading.applied[i] && Math.abs(reading.applied[i]) < PLAUSIBLE_SPANS;
      const from = isOnAnchor ? applied[i] : offset + span * reading.anchor[i];
      return clamp(
        from + clamp(span * (this.#u[i] - reading.anchor[i]), -maxMove, maxMove),
        min,
        max,
      );
    });
  }
}
