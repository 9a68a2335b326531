import type { TraceStep } from '../../../shared/formats/design.ts';
import type { Finding } from '../certificates/conditions.ts';
import { type Box, finiteOrNull } from '../model/sector.ts';
import type { SdpStatus } from '../sdp/problem.ts';

export type Refusal = Exclude<TraceStep['outcome'], 'done'>;

/** What one synthesis came to. Only what passed the independent check is `done`. */
export type Attempt<T> = { outcome: 'done'; found: T } | { outcome: Refusal; found?: undefined };

/** The attempt of a search that gives nothing when its answer fails the check. */
export function checked<T>(found: T | undefined): Attempt<T> {
  return found === undefined ? { outcome: 'rejected' } : { outcome: 'done', found };
}

export function passes(findings: readonly Finding[]): boolean {
  return findings.every(({ ok, required }) => ok || !required);
}

/** Why a solve gave nothing that passed the check. */
export function refusalFor(status: SdpStatus): Refusal {
  if (status === 'primal-infeasible') return 'infeasible';
  return status === 'optimal' || status === 'almost-optimal' ? 'rejected' : 'gave-up';
}

export const REFUSAL_TEXTS: Record<Refusal, string> = {
  infeasible: 'No certificate exists here: the conditions were shown to be infeasible.',
  'gave-up': 'The solver gave up, so a certificate may still exist.',
  rejected: "The solver's answer failed the independent check, so it was not used.",
};

export type Figures = Record<string, number | readonly number[]>;

export function boxFigures(label: string, { lo, hi }: Box): Figures {
  return lo.some(Number.isFinite) ? { [`${label}, low`]: lo, [`${label}, high`]: hi } : {};
}

/** Records the steps of one part of the procedure, for the wizard and the report. */
export class Trace {
  readonly steps: TraceStep[];
  readonly #part: TraceStep['part'];

  constructor(part: TraceStep['part'], steps: TraceStep[]) {
    this.#part = part;
    this.steps = steps;
  }

  add(title: string, outcome: TraceStep['outcome'], text: string, figures: Figures = {}): void {
    this.steps.push({
      part: this.#part,
      title,
      outcome,
      text,
      figures: Object.entries(figures).map(([label, values]) => ({
        label,
        values: [values].flat().map(finiteOrNull),
      })),
    });
  }

  /** Adds an attempt, with `text` if it succeeded and the reason if it did not. */
  addAttempt(title: string, { outcome }: Attempt<unknown>, text: string, figures?: Figures): void {
    this.add(title, outcome, outcome === 'done' ? text : REFUSAL_TEXTS[outcome], figures);
  }
}
