import { formatTable } from '../main/hosts/cli/terminal.ts';
import { type JobContext, withWorkers } from '../main/services/context.ts';
import { designController } from '../main/services/design.ts';
import { identifyModel } from '../main/services/identification.ts';
import { hasPublicData, NO_PUBLIC_DATA } from '../main/testing/paths.ts';
import { loadPublicPlant, PUBLIC_PLANTS } from '../main/testing/public-plants.ts';
import { InputError } from '../shared/errors.ts';
import { formatFits } from '../shared/model-wording.ts';
import { formatNumber } from '../shared/units.ts';
import { timedAsync } from './timing.ts';

type Name = keyof typeof PUBLIC_PLANTS;

const HEADINGS = [
  'Plant',
  'States',
  'Neurons',
  'Test RMSE',
  'Test fit',
  'Linear fit',
  'Verdict',
  'Design',
  'Search [s]',
];

const isName = (text: string): text is Name => Object.hasOwn(PUBLIC_PLANTS, text);

async function measure(
  name: Name,
  context: JobContext,
): Promise<{ row: string[]; notes: string[] }> {
  const data = await loadPublicPlant(name, context);
  const {
    result: { model },
    seconds,
  } = await timedAsync(() => identifyModel(data, {}, context));
  const { test, verdict, warnings } = model.training;
  const design = verdict === 'poor' ? undefined : await designController(model, {}, context);
  const row = [
    name,
    `${model.A.length}`,
    `${model.At.length}`,
    (test?.rmse ?? []).map((rmse) => formatNumber(rmse, 3)).join(', '),
    formatFits(test?.fit ?? []),
    formatFits(test?.linearFit ?? []),
    verdict,
    design ? (design.ok ? 'certified' : 'none') : 'not tried',
    seconds.toFixed(0),
  ];
  return { row, notes: warnings.map((warning) => `${name}: ${warning}`) };
}

/** The public data sets, or those named, with default settings. Test data decides nothing. */
export async function run(args: string[]): Promise<void> {
  if (!hasPublicData) {
    console.log(NO_PUBLIC_DATA);
    return;
  }
  const all = Object.keys(PUBLIC_PLANTS);
  if (!args.every(isName)) throw new InputError(`Choose plants from ${all.join(', ')}.`);
  const [rows, notes]: [string[][], string[]] = [[HEADINGS], []];
  for (const name of args.length > 0 ? args : all.filter(isName)) {
    const measured = await withWorkers({}, (context) => measure(name, context));
    // The whole table takes minutes.
    console.error(measured.row.join('  '));
    rows.push(measured.row);
    notes.push(...measured.notes);
  }
  console.log([formatTable(rows), '', ...notes].join('\n'));
}
