import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { formatNumber } from '../shared/units.ts';
import { Random } from '../main/engine/random.ts';
import { writeParts } from '../main/files/write-parts.ts';
import { formatTable } from '../main/hosts/cli/terminal.ts';
import { convertLog } from '../main/services/logs.ts';
import { scratchFolder } from '../main/testing/paths.ts';
import { testWorkbench } from '../main/testing/workbench.ts';

const TAGS = Array.from({ length: 20 }, (_, j) => `tag ${j + 1}`);
const ROWS = [100_000, 1_000_000];
const ZOOMS = [1, 0.3, 0.1, 0.01, 0.001];
const TRENDS_IN_VIEW = 6;

/** A historian's export: ISO stamps each second, and tags that wander. */
function* logOf(rows: number): Generator<string> {
  const random = new Random(1);
  const levels = TAGS.map(() => random.uniform(10, 500));
  let part = `Timestamp,${TAGS.join(',')}\n`;
  for (let k = 0; k < rows; k++) {
    const cells = levels.map((_, j) => (levels[j] += random.uniform(-0.1, 0.1)).toFixed(3));
    part += `${new Date(Date.UTC(2024, 0, 1, 0, 0, k)).toISOString()},${cells.join(',')}\n`;
    if (k % 1000 > 0) continue;
    yield part;
    part = '';
  }
  yield part;
}

/** Seconds, CPU seconds and the process's peak memory, as cells. */
async function measured(work: () => Promise<unknown>): Promise<string[]> {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(cpu);
  const figures = [
    (performance.now() - start) / 1000,
    (user + system) / 1e6,
    process.resourceUsage().maxRSS / 1024,
  ];
  return figures.map((figure) => formatNumber(figure, 3));
}

async function convert(path: string): Promise<string[]> {
  const figures = await measured(async () =>
    writeParts(`${path}.out`, (await convertLog(path, {})).csv),
  );
  return [...figures, '–'];
}

async function importAndZoom(path: string): Promise<string[]> {
  await using bench = testWorkbench();
  const input = { file: bench.pick(path), reader: {} };
  const figures = await measured(async () => {
    await bench.api.call('data.preview', input);
    await bench.api.call('data.import', input);
  });
  const [{ id }] = bench.project.items();
  const { end } = await bench.api.call('data.log', { id });
  const view = { log: id, tags: TAGS.slice(0, TRENDS_IN_VIEW) };
  await bench.api.call('data.trends', view);
  let slowest = 0;
  for (const share of ZOOMS) {
    const start = performance.now();
    await bench.api.call('data.trends', { ...view, range: [0, share * end] });
    slowest = Math.max(slowest, performance.now() - start);
  }
  return [...figures, formatNumber(slowest, 3)];
}

const CASES = { convert, workbench: importAndZoom };

/** Each case runs in a process of its own, so that its peak memory is its own. */
export async function run([name, path]: string[]): Promise<void> {
  if (name === 'convert' || name === 'workbench') {
    console.log(JSON.stringify(await CASES[name](path)));
    return;
  }
  using folder = scratchFolder();
  const table = [
    [
      'Import of 20 tags',
      'Rows',
      'File (MB)',
      'Time (s)',
      'CPU (s)',
      'Peak (MB)',
      'Slowest zoom (ms)',
    ],
  ];
  for (const rows of ROWS) {
    const log = folder.path('log.csv');
    await writeParts(log, logOf(rows));
    for (const each of Object.keys(CASES)) {
      const { stdout } = spawnSync(process.execPath, [process.argv[1], 'import', each, log], {
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      const size = formatNumber(statSync(log).size / 2 ** 20, 3);
      table.push([each, rows.toLocaleString('en-US'), size, ...(JSON.parse(stdout) as string[])]);
    }
  }
  console.log(formatTable(table));
}
