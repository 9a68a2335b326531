/** What the design wizard shows before there is a design, and of the methods side by side. */
import type { Diagnosis } from './design-result.ts';
import type { Run } from './run.ts';
import type { LevelProfile, Outline, Plane } from './sets.ts';
import type { Spec } from './spec.ts';

/** Where the model can rest within a spec's limits. */
export interface Reach {
  /** Why no design can exist within these limits, if that is already plain. */
  obstacle?: Diagnosis;
  /** Such as "pH from 6 to 9"; empty with an obstacle. */
  ranges: string;
  /** For each output, against the input that moves it most: rests that keep every limit. */
  planes: (Plane & { allowed: Outline })[];
}

export interface Preview {
  run: Run;
  /** The spec with every default written out. */
  spec: Spec;
}

export type MethodOutcome = { method: NonNullable<Spec['method']> } & (
  { diagnosis: Diagnosis } | { headline: string; regions: number; profile: LevelProfile }
);
