import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { InputError } from '../shared/errors.ts';

/** Every `NAME.bench.ts` in this folder is a benchmark, and exports this. */
interface Benchmark {
  run(args: string[]): Promise<void> | void;
}

const SUFFIX = '.bench.ts';

const names = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));

async function runBenchmark(name: string, args: string[]): Promise<void> {
  if (!names.includes(name)) {
    throw new InputError(`There is no benchmark "${name}". Choose from ${names.join(', ')}.`);
  }
  const benchmark = (await import(`./${name}${SUFFIX}`)) as Benchmark;
  await benchmark.run(args);
}

async function runAll(): Promise<void> {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
  for (const name of names) {
    console.log(`\n# ${name}`);
    await runBenchmark(name, []);
  }
}

process.chdir(process.env.INIT_CWD ?? '.');
const args = process.argv.slice(2);
try {
  await (args.length > 0 ? runBenchmark(args[0], args.slice(1)) : runAll());
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
