import type { DesignFile } from '../../../../shared/formats/design.ts';
import {
  designed,
  heaterModel,
  phDesign,
  phModelWithoutBias,
  phSpec,
  tankModel,
} from '../../testing/models.ts';

/** Two pumps with move limits, on a shared supply. */
export const limitedTankDesign = (): DesignFile =>
  designed(tankModel(), {
    horizon: 12,
    limits: { v1: { maxMove: 0.05 }, v2: { maxMove: 0.08 } },
    constraints: [{ name: 'supply', terms: { v1: 1, v2: 1 }, max: 6.8 }],
  });

export const SOAK_CASES: Record<string, { design: () => DesignFile; plant: string }> = {
  ph: { design: phDesign, plant: 'ph' },
  regional: { design: () => designed(phModelWithoutBias(), phSpec()), plant: 'ph' },
  tank: { design: limitedTankDesign, plant: 'quadruple-tank' },
  heater: { design: () => designed(heaterModel()), plant: 'model' },
};
