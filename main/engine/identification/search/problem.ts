import { InputError } from '../../../../shared/errors.ts';
import { lookUp } from '../../../../shared/formats/common.ts';
import type { IdentificationSettings } from '../../../../shared/formats/identification.ts';
import type { Signal, Sizes } from '../../../../shared/formats/model.ts';
import { LIMITS } from '../../../../shared/limits.ts';
import { counted, listed, quoted } from '../../../../shared/wording.ts';
import type { PlantData } from '../../data/plant-data.ts';
import {
  countMeasured,
  delayDrivers,
  lengthOf,
  longestLength,
  type Series,
  type Signals,
  signalsOf,
  toSeries,
} from '../series.ts';
import { estimateDelays } from '../start/dead-time.ts';
import { estimateLinear, type LinearEstimate } from '../start/linear-estimate.ts';
import type { Frame } from '../to-model.ts';
import type { Guarantees } from '../training/barrier.ts';
import { excerptOf, holdOut } from './hold-out.ts';

/** What every candidate of a search starts from. */
export interface Problem {
  settings: IdentificationSettings;
  frame: Frame;
  /** The same series, with only the measurements to learn from, and only those to be judged on. */
  fitting: Series[];
  heldOut: Series[];
  estimate: LinearEstimate;
  guarantees?: Guarantees;
}

const LEAST_SAMPLES = 40;
/** A series must outlast the dead time by this much to be of use. */
const SHORTEST_SERIES = 5;

export function channelsOf({ frame: { signals } }: Problem): Pick<Sizes, 'm' | 'p' | 'q'> {
  return { m: signals.inputs.length, p: signals.outputs.length, q: signals.disturbances.length };
}

function requireUsable(data: PlantData, signals: Signals): void {
  for (const role of ['inputs', 'outputs', 'disturbances'] as const) {
    const least = role === 'disturbances' ? 0 : 1;
    if (data[role].length < least || data[role].length > LIMITS.signals) {
      throw new InputError(
        `There are ${data[role].length} ${role}. Choose from ${least} to ${LIMITS.signals} tags as ${role}.`,
      );
    }
    const still = signals[role].find(({ span }) => !(span > 0 && span < Infinity));
    if (still) {
      throw new InputError(
        `${quoted(still.name)} is constant in the training data. Choose another tag, or log a test in which it changes.`,
      );
    }
  }
}

function requireSamples(all: readonly Series[], outputs: readonly Signal[], delay = 0): void {
  for (const [i, { name }] of outputs.entries()) {
    const count = countMeasured(all.map((series) => series.outputs[i]));
    if (count >= LEAST_SAMPLES) continue;
    const after = delay > 0 ? ` after the dead time of ${counted(delay, 'sample')}` : '';
    throw new InputError(
      `There are too few samples: ${quoted(name)} has ${count}${after}, and a model needs at least ` +
        `${LEAST_SAMPLES}. Log a longer test; a few hundred samples are usual.`,
    );
  }
}

function givenDelays(
  drivers: Signal[],
  { delays }: IdentificationSettings,
): (number | undefined)[] {
  const names = drivers.map(({ name }) => name);
  const stray = Object.keys(delays).find((name) => !names.includes(name));
  if (stray === undefined) return names.map((name) => lookUp(delays, name));
  throw new InputError(
    `A dead time is given for ${quoted(stray)}, which is not an input or a measured disturbance. ` +
      `Choose from ${listed(names.map(quoted), 2 * LIMITS.signals)}.`,
  );
}

/** The states that dead time leaves for the dynamics. */
export const roomForStates = (delays: readonly (number | undefined)[]): number =>
  delays.reduce((room: number, delay) => room - (delay ?? 0), LIMITS.states);

function requireRoom(delays: readonly (number | undefined)[], states: number): void {
  if (roomForStates(delays) >= states) return;
  throw new InputError(
    `Dead times of ${delays.map((delay) => delay ?? 0).join(', ')} samples take a state a sample, ` +
      `and with ${counted(states, 'state')} for the dynamics that passes the limit of ` +
      `${LIMITS.states}. Choose a longer sample time, or shorter dead times.`,
  );
}

function requireStatePerOutput(states: number, outputs: number): void {
  if (states >= outputs) return;
  throw new InputError(
    `With ${counted(states, 'state')}, a model cannot move ${outputs} outputs independently. Give it at least ${outputs} states.`,
  );
}

/** The series with their drivers delayed, less those that the dead time uses up. */
export function alignedSeries(all: readonly Series[], { delays, sampleTime }: Frame): Series[] {
  return all
    .filter((series) => lengthOf(series) >= Math.max(...delays) + SHORTEST_SERIES)
    .map((series) => delayDrivers(series, delays, sampleTime));
}

function guaranteesFor(all: readonly Series[], { signals, delays }: Frame): Guarantees {
  // No time constant may outlast the longest series, which could not tell it from an integrator.
  const decay = Math.exp(-2 / longestLength(all));
  const { inputs, outputs } = signals;
  if (inputs.length !== outputs.length) return { decay, controller: 'none' };
  const isDelayed = inputs.some((_, j) => delays[j] > 0);
  return { decay, controller: isDelayed ? 'any-delay' : 'undelayed' };
}

function excerptFrom({ training, sampleTime }: PlantData, signals: Signals): Series[] {
  const all = training.map((recording) => toSeries(recording, signals));
  return excerptOf(all, sampleTime);
}

/** The dead times that a search would use if it were given none. */
export function surveyDelays(data: PlantData): { name: string; delay: number }[] {
  const signals = signalsOf(data);
  requireUsable(data, signals);
  const excerpt = excerptFrom(data, signals);
  requireSamples(excerpt, signals.outputs);
  const drivers = [...data.inputs, ...data.disturbances];
  const delays = estimateDelays(
    excerpt,
    drivers.map(() => undefined),
  );
  return drivers.map(({ name }, j) => ({ name, delay: delays[j] }));
}

/** Checks the data, finds the dead times and a first linear model, and holds out a part. */
export function poseProblem(data: PlantData, settings: IdentificationSettings): Problem {
  const { sampleTime } = data;
  const signals = signalsOf(data);
  requireUsable(data, signals);
  const states = settings.states ?? signals.outputs.length;
  requireStatePerOutput(states, signals.outputs.length);
  const given = givenDelays([...signals.inputs, ...signals.disturbances], settings);
  requireRoom(given, states);

  const excerpt = excerptFrom(data, signals);
  const withDelays = (delays: number[]): Series[] => {
    const aligned = alignedSeries(excerpt, { signals, sampleTime, delays });
    requireSamples(aligned, signals.outputs, Math.max(...delays));
    return aligned;
  };
  withDelays(given.map((delay) => delay ?? 0));
  const frame = { signals, sampleTime, delays: estimateDelays(excerpt, given) };
  requireRoom(frame.delays, states);
  const series = withDelays(frame.delays);
  const estimate = estimateLinear(series);
  const guarantees = settings.free ? undefined : guaranteesFor(series, frame);
  return { settings, frame, ...holdOut(series), estimate, guarantees };
}
