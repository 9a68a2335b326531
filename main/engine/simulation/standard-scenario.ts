import type { Signal } from '../../../shared/formats/model.ts';
import type { Scenario } from '../../../shared/formats/scenario.ts';
import { denormalise, roundToSpan } from '../../../shared/units.ts';
import type { Design } from '../design/design.ts';
import { typicalDynamics } from '../design/dynamics.ts';
import { dataBox } from '../design/limits.ts';
import { nominalDisturbances } from '../design/operating-points.ts';
import { clamp } from '../linalg/flat.ts';
import { certifiedIntervals, homeSetpoint } from '../sets/certified-range.ts';
import { TerminalSet } from '../sets/terminal-set.ts';

/** Steps and upsets go these shares of the way to the edge of the certified range. */
const STEP_SHARE = 0.4;
const UPSET_SHARE = 0.15;
/** A measured disturbance moves by this share of its data's range. */
const DISTURBANCE_SHARE = 0.15;
const SETTLING_TIMES_PER_STRETCH = 4;

export function valuesByName(
  signals: Signal[],
  normalised: ArrayLike<number>,
): Record<string, number> {
  const values = denormalise(signals, normalised);
  return Object.fromEntries(
    signals.map((signal, i) => [signal.name, roundToSpan(values[i], signal.span / 10)]),
  );
}

/** Seconds in which the loop should have settled after a change. */
export function stretchSeconds({ model, survey }: Pick<Design, 'model' | 'survey'>): number {
  const { settlingTime } = typicalDynamics(
    model,
    survey.allowed.length > 0 ? survey.allowed : survey.branch,
  );
  return clamp(SETTLING_TIMES_PER_STRETCH * settlingTime, 60, 2000) * model.file.sampleTime;
}

/**
 * A test of any design on its own model: each set point up and down, an upset on the outputs,
 * and a change of the measured disturbances, all well inside the certified range.
 */
export function standardScenario(design: Design, set = new TerminalSet(design)): Scenario {
  const { inputs, outputs, disturbances } = design.model;
  const home = homeSetpoint(design, set);
  const rooms = home.map((value, output) => {
    const [lo, hi] = certifiedIntervals(design, set, output, home).find(
      ([from, to]) => from <= value && value <= to,
    ) ?? [value, value];
    return { down: lo - value, up: hi - value };
  });
  const steps = rooms.flatMap(({ up, down }, i) =>
    [up, down].map((room) => home.with(i, home[i] + STEP_SHARE * room)),
  );
  const stretch = stretchSeconds(design);
  const startOf = (index: number): number => Number((stretch * (index + 0.25)).toPrecision(12));
  const upset = outputs.map(
    (signal, i) =>
      [
        signal.name,
        roundToSpan(
          (UPSET_SHARE * -rooms[i].down * signal.span) / outputs.length,
          signal.span / 10,
        ),
      ] as const,
  );
  const { lo, hi } = dataBox(disturbances);
  const disturbed = nominalDisturbances(design.model).map(
    (value, i) => value + DISTURBANCE_SHARE * (hi[i] - lo[i]),
  );
  const changes = [
    { outputOffsets: Object.fromEntries(upset) },
    ...(disturbances.length > 0 ? [{ disturbances: valuesByName(disturbances, disturbed) }] : []),
  ];
  return {
    plant: 'model',
    duration: startOf(steps.length + 1 + changes.length),
    initialInputs: valuesByName(inputs, set.moveTo(home).rest.u),
    setpoints: [
      { at: 0, values: valuesByName(outputs, home) },
      ...[...steps, home].map((y, index) => ({
        at: startOf(index),
        values: valuesByName(outputs, y),
      })),
    ],
    events: changes.map((change, index) => ({
      from: startOf(steps.length + 1 + index),
      ...change,
    })),
  };
}
