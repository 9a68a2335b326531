import { InputError } from '../../../shared/errors.ts';
import type { Log, LogTag } from '../../../shared/formats/log.ts';
import {
  type Fault,
  type Preparation,
  type Role,
  ROLES,
} from '../../../shared/formats/preparation.ts';
import { formatNumber, type Tag } from '../../../shared/units.ts';
import { counted, listed, quoted } from '../../../shared/wording.ts';
import { findColumn } from './columns.ts';
import { findFaults } from './faults.ts';
import type { Signals } from './recordings.ts';
import { knownSamples, type Trace } from './resample.ts';
import { usualStep } from './sample-time.ts';
import { firstAtLeast } from './statistics.ts';

export interface ChosenSignals extends Signals {
  tags: Record<Role, Tag[]>;
  faults: Fault[];
  warnings: string[];
}

function chooseTags(log: Log, preparation: Preparation): Record<Role, LogTag[]> {
  if (preparation.inputs.length === 0 || preparation.outputs.length === 0) {
    throw new InputError(
      `Choose at least one input and one output of ${log.source}, from ` +
        `${listed(
          log.tags.map(({ name }) => quoted(name)),
          30,
        )}.`,
    );
  }
  const [inputs, outputs, disturbances] = ROLES.map((role) =>
    preparation[role].map((reference) => findColumn(log.tags, reference, log.source)),
  );
  const all = [...inputs, ...outputs, ...disturbances];
  const repeated = all.find((tag, i) => all.indexOf(tag) !== i);
  if (repeated) {
    throw new InputError(`${quoted(repeated.name)} is chosen twice. Give each tag one role.`);
  }
  return { inputs, outputs, disturbances };
}

function without(faults: Fault[], { time, values }: Trace): Trace {
  const kept = values.slice();
  for (const { from, to } of faults) {
    kept.fill(NaN, firstAtLeast(time, from), firstAtLeast(time, to) + 1);
  }
  return knownSamples(time, kept);
}

function describeFaults(log: Log, name: string, faults: Fault[]): string[] {
  const wording = [
    { kind: 'spike', noun: 'spike', flag: '--keep-spikes' },
    { kind: 'frozen', noun: 'frozen spell', flag: '--keep-frozen' },
  ];
  return wording.flatMap(({ kind, noun, flag }) => {
    const starts = faults.filter((f) => f.kind === kind).map(({ from }) => formatNumber(from, 6));
    if (starts.length === 0) return [];
    const where = log.hasTime ? `${listed(starts, 3)} s` : `sample ${listed(starts, 3)}`;
    return (
      `${log.source}: left out ${counted(starts.length, noun)} of ${quoted(name)}, at ${where}. ` +
      `If the plant really did that, use ${flag}.`
    );
  });
}

/** Picks a log's tags by role, and takes sensor faults out of its outputs. */
export function chooseSignals(log: Log, preparation: Preparation): ChosenSignals {
  const chosen = chooseTags(log, preparation);
  const all = ROLES.flatMap((role) => chosen[role]);
  const time = log.time.filter((_, i) => all.some(({ values }) => !Number.isNaN(values[i])));
  const traceOf = ({ values }: LogTag): Trace => knownSamples(log.time, values);
  const isKept = { spike: preparation.keepSpikes, frozen: preparation.keepFrozen };
  const outputs = chosen.outputs.map((tag) => {
    const trace = traceOf(tag);
    const faults = findFaults(tag.name, trace);
    const removed = faults.filter(({ kind }) => !isKept[kind]);
    return { faults, trace: without(removed, trace), said: describeFaults(log, tag.name, removed) };
  });
  const tagsOf = (role: Role): Tag[] => chosen[role].map(({ name, unit }) => ({ name, unit }));
  const inputs = chosen.inputs.map(traceOf);
  const disturbances = chosen.disturbances.map(traceOf);
  // Tags that are scanned in turn fill more rows than any one of them was sampled at.
  const steps = all
    .map(traceOf)
    .flatMap((trace) => (trace.time.length > 1 ? usualStep(trace.time) : []));
  return {
    source: log.source,
    hasTime: log.hasTime,
    time,
    step: log.hasTime && steps.length > 0 ? Math.min(...steps) : 1,
    stretches: preparation.stretches,
    inputs,
    disturbances,
    outputs: outputs.map(({ trace }) => trace),
    tags: {
      inputs: tagsOf('inputs'),
      outputs: tagsOf('outputs'),
      disturbances: tagsOf('disturbances'),
    },
    faults: outputs.flatMap(({ faults }) => faults),
    warnings: outputs.flatMap(({ said }) => said),
  };
}
