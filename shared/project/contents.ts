import type { DesignFile } from '../formats/design.ts';
import type { ModelFile } from '../formats/model.ts';
import type { Run } from '../formats/run.ts';
import type { Scenario } from '../formats/scenario.ts';

/** What each kind of item holds. Stored projects keep these shapes: add only optional keys. */
export interface ItemContents {
  log: object;
  data: object;
  model: { model: ModelFile };
  design: { design: DesignFile };
  scenario: { scenario: Scenario };
  run: { run: Run };
  study: object;
}
