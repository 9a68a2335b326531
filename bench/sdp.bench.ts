import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import type { SdpSolution } from '../main/engine/sdp/problem.ts';
import { formatSdpa, parseSdpa } from '../main/engine/sdp/sdpa.ts';
import { solveSdp } from '../main/engine/sdp/solver.ts';
import { readBytes } from '../main/files/files.ts';
import { formatTable } from '../main/hosts/cli/terminal.ts';
import {
  hasPublicData,
  NO_PUBLIC_DATA,
  publicDataPath,
  scratchFolder,
} from '../main/testing/paths.ts';
import { LIMITS } from '../shared/limits.ts';
import { formatNumber } from '../shared/units.ts';
import { ownProblems } from './sdp/own-problems.ts';
import { repeated, timed } from './timing.ts';

const SDPLIB = ['control3', 'control4', 'arch0'];
const AGREEMENT = 1e-5;

async function solveOne(path: string): Promise<void> {
  const problem = parseSdpa((await readBytes(path, LIMITS.jsonBytes)).toString());
  const { result, seconds } = timed(() => solveSdp(problem));
  const { status, objective, iterations } = result;
  console.log(
    JSON.stringify({
      status,
      objective: status.endsWith('infeasible') ? null : objective,
      seconds,
      iterations,
    }),
  );
}

/** SDPA's primal is CSDP's dual. NaN when CSDP is not installed. */
function solveWithCsdp(path: string): number {
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  const { error, stdout } = spawnSync('csdp', [path], { encoding: 'utf8', env });
  return error ? NaN : Number(/Dual objective value: (\S+)/.exec(stdout)?.[1]);
}

/** Both times include reading the file. */
function compare(name: string, path: string): { row: string[]; ratio: number } {
  const ours = repeated((): SdpSolution => solveSdp(parseSdpa(readFileSync(path, 'utf8'))));
  const theirs = repeated(() => solveWithCsdp(path));
  const { status, objective, x } = ours.result;
  const difference = Math.abs(objective - theirs.result) / (1 + Math.abs(objective));
  if (difference > AGREEMENT) process.exitCode = 1;
  const ratio = Number.isNaN(theirs.result) ? NaN : ours.seconds / theirs.seconds;
  const figures = [ours.seconds, ours.seconds / ratio, ratio, difference].map((value) =>
    formatNumber(value, 2),
  );
  return { row: [name, String(x.length), status, ...figures], ratio };
}

/** With a file, solves it and prints JSON. Without, compares with CSDP. */
export async function run(args: string[]): Promise<void> {
  if (args.length > 0) return solveOne(args[0]);
  using folder = scratchFolder();
  if (!hasPublicData) console.error(NO_PUBLIC_DATA);
  const results = [
    ...(hasPublicData ? SDPLIB : []).map((name) =>
      compare(name, publicDataPath(`sdplib/${name}.dat-s`)),
    ),
    ...ownProblems().map(([name, problem]) => {
      writeFileSync(folder.path('own.dat-s'), formatSdpa(problem));
      return compare(name, folder.path('own.dat-s'));
    }),
  ];
  const headings = [
    'Problem',
    'Variables',
    'Status',
    'Velform [s]',
    'CSDP [s]',
    'Ratio',
    'Objectives differ by',
  ];
  console.log(formatTable([headings, ...results.map(({ row }) => row)]));
  const mean = Math.exp(
    results.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / results.length,
  );
  console.log(
    Number.isNaN(mean)
      ? "CSDP gave no answer; install Debian's coinor-csdp to compare."
      : `Geometric mean of the ratios: ${formatNumber(mean, 2)}`,
  );
}
