import type { IdentificationSettings } from '../../../../shared/formats/identification.ts';
import type { Sizes } from '../../../../shared/formats/model.ts';
import type { PlantData } from '../../data/plant-data.ts';
import {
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
import {
  givenDelays,
  requireRoom,
  requireSamples,
  requireStatePerOutput,
  requireUsable,
} from './requirements.ts';
import { inRuns, runLengthFor } from './short-runs.ts';

/** What every candidate of a search starts from. */
export interface Problem {
  settings: IdentificationSettings;
  frame: Frame;
  /** The same series, with only the measurements to learn from, and only those to be judged on. */
  fitting: Series[];
  heldOut: Series[];
  estimate: LinearEstimate;
  guarantees?: Guarantees;
  /** Present when the series of a plant that does not settle are cut into runs of this many samples. */
  runLength?: number;
}

/** A series must outlast the dead time by this much to be of use. */
const SHORTEST_SERIES = 5;

export function channelsOf({ frame: { signals } }: Problem): Pick<Sizes, 'm' | 'p' | 'q'> {
  return { m: signals.inputs.length, p: signals.outputs.length, q: signals.disturbances.length };
}

/** The series with their drivers delayed, less those that the dead time uses up. */
function alignedSeries(all: readonly Series[], { delays, sampleTime }: Frame): Series[] {
  return all
    .filter((series) => lengthOf(series) >= Math.max(...delays) + SHORTEST_SERIES)
    .map((series) => delayDrivers(series, delays, sampleTime));
}

/** All the training data, in the form that the search saw a part of. */
export function wholeSeries({ frame, runLength }: Problem, { training }: PlantData): Series[] {
  const all = training.map((recording) => toSeries(recording, frame.signals));
  return inRuns(alignedSeries(all, frame), frame.sampleTime, runLength);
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
  const runLength = settings.free ? runLengthFor(series, estimate) : undefined;
  const guarantees = settings.free ? undefined : guaranteesFor(series, frame);
  const split = holdOut(inRuns(series, sampleTime, runLength));
  return { settings, frame, ...split, estimate, guarantees, runLength };
}
