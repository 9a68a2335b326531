import type { CsvColumn } from '../../../shared/csv.ts';
import type { CaseStudy } from '../../../shared/formats/case-study.ts';
import { tagLabel } from '../../../shared/units.ts';
import { multilevelSignal } from '../data/test-signal.ts';
import { builtInPlant } from '../plants/catalogue.ts';
import type { Drive } from '../plants/plant.ts';
import { Random } from '../random.ts';

/** As many digits as a historian would keep. */
const logged = (value: number): number => Number(value.toPrecision(6));

/** The log of a step test on a built-in plant: time, inputs, measured disturbances and outputs. */
export function runExperiment({ experiment, scenario }: CaseStudy): CsvColumn[] {
  const { sampleTime, samples, ranges, hold, levels, noise, seed } = experiment;
  const definition = builtInPlant(scenario.plant);
  const moved = [...definition.inputs, ...definition.disturbances];
  const signals = multilevelSignal({
    inputs: moved.map(({ name }) => ranges[name]),
    samples,
    hold,
    levels,
    seed,
  }).map((signal) => signal.map(logged));
  const parameters = { ...definition.parameters, ...scenario.parameters };
  const driveAt = (k: number): Drive => {
    const values = signals.map((signal) => signal[k]);
    return { u: values.splice(0, definition.inputs.length), d: values, parameters };
  };
  const plant = definition.start(driveAt(0), sampleTime);
  const random = new Random(seed + 1);
  const measured = Array.from({ length: samples }, (_, k) => {
    const y = plant.output().map((value) => logged(value + random.normal(noise)));
    plant.step(driveAt(k));
    return y;
  });
  return [
    { title: 'time [s]', values: measured.map((_, k) => k * sampleTime) },
    ...moved.map((tag, i) => ({ title: tagLabel(tag), values: signals[i] })),
    ...definition.outputs.map((tag, i) => ({
      title: tagLabel(tag),
      values: measured.map((y) => y[i]),
    })),
  ];
}
