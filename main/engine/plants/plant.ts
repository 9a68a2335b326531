import type { Tag } from '../../../shared/units.ts';

export type PlantParameters = Readonly<Record<string, number>>;

/** What acts on a plant over one sample, in engineering units. */
export interface Drive {
  u: readonly number[];
  d: readonly number[];
  parameters: PlantParameters;
}

/** A running plant, in engineering units. */
export interface Plant {
  output(): number[];
  step(drive: Drive): void;
}

export interface NominalTag extends Tag {
  nominal: number;
}

export interface PlantDefinition {
  title: string;
  inputs: NominalTag[];
  disturbances: NominalTag[];
  outputs: Tag[];
  parameters: PlantParameters;
  /** Starts at rest under a drive. Where that leaves a choice, at the rest nearest to `near`. */
  start(drive: Drive, sampleTime: number, near?: readonly number[]): Plant;
}
