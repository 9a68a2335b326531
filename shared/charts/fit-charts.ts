import { type Chart, type Panel, type Stretch, timeAxis } from './chart.ts';
import type { Comparison } from '../formats/model-review.ts';
import { driversOf, type ModelFile } from '../formats/model.ts';

const lengthOf = (run: Comparison): number => run.predicted[0].length;

/** Runs on one time axis. Each keeps its log's time, unless that would overlap the run before. */
class Timeline {
  readonly frame: Pick<Chart, 'x' | 'stretches'>;
  readonly #runs: readonly Comparison[];
  readonly #times: Float64Array;

  constructor(runs: readonly Comparison[], sampleTime: number) {
    let end = -Infinity;
    const starts = runs.map((run) => {
      const start = Math.max(run.startTime, end);
      end = start + (lengthOf(run) + 1) * sampleTime;
      return start;
    });
    const { axis, seconds } = timeAxis(end - starts[0]);
    this.#runs = runs;
    this.#times = this.#join((_, k, r) => (starts[r] + k * sampleTime) / seconds);
    this.frame = { x: axis, stretches: this.#scoredStretches() };
  }

  /** One value a sample, with a gap after each run. */
  points(valueAt: (run: Comparison, k: number) => number): { x: Float64Array; y: Float64Array } {
    return {
      x: this.#times,
      y: this.#join((run, k) => (k < lengthOf(run) ? valueAt(run, k) : NaN)),
    };
  }

  #join(valueAt: (run: Comparison, k: number, r: number) => number): Float64Array {
    const values = new Float64Array(this.#runs.reduce((sum, run) => sum + lengthOf(run) + 1, 0));
    let at = 0;
    for (const [r, run] of this.#runs.entries()) {
      for (let k = 0; k <= lengthOf(run); k++) values[at++] = valueAt(run, k, r);
    }
    return values;
  }

  /** A stretch runs on over missing measurements, until one that was not scored. */
  #scoredStretches(): Stretch[] {
    const has = (columns: Float64Array[], k: number): boolean =>
      columns.some((y) => !Number.isNaN(y[k]));
    const { x, y } = this.points(
      ({ seen, unseen }, k) => Number(has(unseen, k)) - Number(has(seen, k)),
    );
    const stretches: Stretch[] = [];
    let open: Stretch | undefined;
    for (const [k, mark] of y.entries()) {
      if (mark === 0) continue;
      if (mark !== 1) open = undefined;
      else if (open) open.to = x[k];
      else stretches.push((open = { name: 'Scored', colour: 'muted', from: x[k], to: x[k] }));
    }
    return stretches;
  }
}

function measuredAt({ seen, unseen }: Comparison, i: number, k: number): number {
  return Number.isNaN(seen[i][k]) ? unseen[i][k] : seen[i][k];
}

export function comparisonChart(model: ModelFile, runs: readonly Comparison[]): Chart {
  const timeline = new Timeline(runs, model.sampleTime);
  const hasBaseline = model.At.length > 0 && runs[0].linear !== undefined;
  const outputs = model.outputs.map(({ name, unit }, i): Panel => {
    const linear = timeline.points((run, k) => run.linear?.[i][k] ?? NaN);
    return {
      y: { name, unit },
      weight: 2.5,
      series: [
        ...(hasBaseline
          ? [{ kind: 'line', name: 'Linear model', colour: 1, width: 1, ...linear } as const]
          : []),
        {
          kind: 'line',
          name: 'Measured',
          colour: 'ink',
          width: 1.5,
          ...timeline.points((run, k) => measuredAt(run, i, k)),
        },
        {
          kind: 'line',
          name: 'Predicted',
          colour: 0,
          dash: 'dashed',
          ...timeline.points((run, k) => run.predicted[i][k]),
        },
      ],
    };
  });
  const drivers = driversOf(model).map(({ name, unit }, j): Panel => ({
    y: { name, unit },
    series: [
      {
        kind: 'step',
        name,
        colour: 2 + j,
        width: 1,
        ...timeline.points((run, k) => run.drivers[j][k]),
      },
    ],
  }));
  return {
    title: 'Measured against predicted',
    ...timeline.frame,
    panels: [...outputs, ...drivers],
  };
}

export function residualChart(model: ModelFile, runs: readonly Comparison[]): Chart {
  const timeline = new Timeline(runs, model.sampleTime);
  const panels = model.outputs.map(({ name, unit }, i): Panel => {
    const points = timeline.points((run, k) => measuredAt(run, i, k) - run.predicted[i][k]);
    return {
      y: { name: `Error in ${name}`, unit },
      series: [{ kind: 'line', name: 'Residual', width: 1, ...points }],
      limits: [{ name: '', value: 0, colour: 'muted' }],
    };
  });
  return { title: 'Residuals', ...timeline.frame, panels };
}
