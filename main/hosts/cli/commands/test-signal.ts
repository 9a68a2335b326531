import { type Command, InvalidArgumentError } from 'commander';
import { parseFormat } from '../../../../shared/formats/parse.ts';
import {
  DEFAULT_LEVELS,
  MAX_LEVELS,
  type TestPlan,
  testPlanSchema,
} from '../../../../shared/formats/test-signal.ts';
import { counted, spokenDuration } from '../../../../shared/wording.ts';
import { planTest, testSignalCsv } from '../../../services/test-signal.ts';
import { finiteNumber, integerBetween, positiveNumber } from '../arguments.ts';
import { emit } from '../terminal.ts';

type Inputs = TestPlan['inputs'];

interface Flags extends Partial<Omit<TestPlan, 'inputs'>> {
  input: Inputs;
  changesOnly?: boolean;
  out?: string;
}

function addInput(text: string, earlier: Inputs = []): Inputs {
  const match = /^(.+?)(?:\s*\[(.*)\])?=([^=]*)$/.exec(text);
  const numbers = match?.[3].split(':') ?? [];
  if (!match || numbers.length < 2 || numbers.length > 4) {
    throw new InvalidArgumentError('Give NAME=MIN:MAX, such as "q3 [mL/s]=12.5:17".');
  }
  const [min, max] = numbers.slice(0, 2).map(finiteNumber);
  const [maxMove, start] = numbers
    .slice(2)
    .map((part) => (part === '' ? undefined : finiteNumber(part)));
  return [...earlier, { name: match[1], unit: match.at(2) ?? '', min, max, maxMove, start }];
}

async function testSignal({ input, changesOnly, out, ...settings }: Flags): Promise<void> {
  const plan = parseFormat(testPlanSchema, { ...settings, inputs: input }, 'The test plan');
  const signal = planTest(plan);
  await emit(testSignalCsv(plan, signal, changesOnly), out);
  const {
    sampleTime,
    values: [{ length }],
  } = signal;
  console.error(
    `The test takes ${spokenDuration(length * sampleTime)}: ${counted(length, 'sample')}, every ${spokenDuration(sampleTime)}.`,
  );
}

export function register(program: Command): void {
  program
    .command('test-signal')
    .description('Plan a multilevel plant test within your limits, as CSV.')
    .requiredOption(
      '--input <name=min:max>',
      'once for each input; add :MAXMOVE for ramps, and then :START',
      addInput,
    )
    .requiredOption(
      '--settling-time <seconds>',
      'roughly how long a step takes to settle',
      positiveNumber,
    )
    .option(
      '--sample-time <seconds>',
      'default: about a thirtieth of the settling time',
      positiveNumber,
    )
    .option(
      '--duration <seconds>',
      'default: enough to visit each level four times',
      positiveNumber,
    )
    .option('--levels <n>', 'evenly spaced', integerBetween(2, MAX_LEVELS), DEFAULT_LEVELS)
    .option('--seed <n>', 'another seed gives another plan', integerBetween(0, 2 ** 31 - 1), 1)
    .option('--changes-only', 'list only the moves, for an operator')
    .option('--out <file>', 'where to write it (default: stdout)')
    .action(testSignal);
}
