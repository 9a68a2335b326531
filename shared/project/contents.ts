import type { DesignFile } from '../formats/design.ts';
import type { ImportedLog } from '../formats/log.ts';
import type { ModelFile } from '../formats/model.ts';
import type { DataRecipe } from '../formats/preparation.ts';
import type { Run } from '../formats/run.ts';
import type { Scenario } from '../formats/scenario.ts';

/** What each kind of item holds. Stored projects keep these shapes: add only optional keys. */
export interface ItemContents {
  log: ImportedLog;
  /** `sampleTime` is the one that the recipe led to. */
  data: { recipe: DataRecipe; sampleTime: number };
  model: { model: ModelFile };
  design: { design: DesignFile };
  scenario: { scenario: Scenario };
  run: { run: Run };
  study: object;
}
