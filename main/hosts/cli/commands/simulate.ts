import type { Command } from 'commander';
import { designSchema } from '../../../../shared/formats/design.ts';
import {
  CONTROLLER_TITLES,
  type ControllerKind,
  type Run,
} from '../../../../shared/formats/run.ts';
import { scenarioSchema } from '../../../../shared/formats/scenario.ts';
import { runToCsv, scoreTable, uncertifiedCounts } from '../../../../shared/run-tables.ts';
import { counted } from '../../../../shared/wording.ts';
import { readDocument, writeOutput } from '../../../services/documents.ts';
import { runWarnings, simulateLoop, standardScenario } from '../../../services/simulation.ts';
import { controllerOption } from '../controller-option.ts';
import { formatTable, runJob, warn } from '../terminal.ts';

interface Flags {
  scenario?: string;
  controller: ControllerKind;
  out?: string;
  json?: boolean;
}

function uncertifiedSteps(run: Run): string[] {
  return uncertifiedCounts(run).map(
    ([reason, steps]) => `Not certified on ${counted(steps, 'step')}: ${reason}.`,
  );
}

async function simulate(path: string, { controller, ...flags }: Flags): Promise<void> {
  const design = await readDocument(designSchema, path);
  const given =
    flags.scenario === undefined ? undefined : await readDocument(scenarioSchema, flags.scenario);
  const run = await runJob(async (context) => {
    const scenario = given ?? (await standardScenario(design, context));
    return simulateLoop({ design, scenario, controller }, context);
  });
  if (flags.out !== undefined) await writeOutput(flags.out, runToCsv(run));
  console.log(
    flags.json
      ? JSON.stringify(run.scores)
      : formatTable(scoreTable([run], [CONTROLLER_TITLES[controller]])),
  );
  [...runWarnings(design, run), ...uncertifiedSteps(run)].forEach(warn);
}

export function register(program: Command): void {
  program
    .command('simulate')
    .description('Run a design in closed loop, and print its scores.')
    .argument('<design>', 'a design.json')
    .option(
      '--scenario <file>',
      "plant, set points and events (default: steps on the design's model)",
    )
    .addOption(controllerOption())
    .option('--out <file>', 'where to write the run as CSV')
    .option('--json', 'print the scores as JSON')
    .action(simulate);
}
