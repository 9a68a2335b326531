import type { ControllerKind } from '../../../shared/formats/run.ts';
import { type Design, withStaticSets } from '../design/design.ts';
import { buildLevelTable } from '../sets/level-table.ts';
import type { Controller } from './controller.ts';
import { Loop } from './loop.ts';
import { MpcPlanner } from './mpc/mpc-planner.ts';
import { tunePi } from './pi-tuning.ts';
import { PiStrategy } from './pi.ts';
import { StateFeedback } from './state-feedback.ts';
import { StaticPlanner } from './static-planner.ts';

/**
 * Does a controller's design-time work once, and returns a cheap maker of fresh controllers.
 * The design must have passed `verifyDesign`: a step's "certified" rests on it.
 */
export function prepareController(design: Design, kind: ControllerKind): () => Controller {
  if (kind === 'pi') {
    const loops = tunePi(design);
    return () => new Loop(design, new PiStrategy(loops));
  }
  const used = kind === 'static' ? withStaticSets(design) : design;
  const table = buildLevelTable(used);
  const Planner = kind === 'static' ? StaticPlanner : MpcPlanner;
  return () => new Loop(used, new StateFeedback(used, new Planner(used), table));
}
