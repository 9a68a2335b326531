// Installs Velform outside the checkout, from its tarball and from its git URL (the last commit),
// and runs it on the machine's own Node. It needs the npm registry, and takes a few minutes.
import { match, ok } from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const root = join(import.meta.dirname, '..');
const scratch = mkdtempSync(join(tmpdir(), 'velform-install-'));

/** The environment of a user's shell: without the checkout's Node or this script's npm settings. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD)/.test(name)),
  ),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  VELFORM_HOME: join(scratch, 'home'),
};

/** @type {(cwd: string, command: string, ...args: string[]) => string} */
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** @type {(folder: string, velform: string) => Promise<void>} */
async function checkWorkbench(folder, velform) {
  const args = ['plant.velform', '--browser', '--no-open'];
  const host = spawn(velform, args, { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(host, 'exit');
  try {
    const url = String(await Promise.race([once(host.stdout, 'data'), ended]));
    const script = /src="([^"]+\.js)"/.exec(await (await fetch(url)).text())?.[1];
    ok(script && (await fetch(new URL(script, url))).ok, 'The page or its script is missing.');
    ok(existsSync(join(folder, 'plant.velform')), 'No project was made.');
  } finally {
    host.kill();
    await ended;
  }
}

/** @type {(name: string, source: string) => Promise<void>} */
async function check(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  run(folder, 'npm', 'install', '--global', '--install-links', '--prefix', folder, source);
  const velform = join(folder, 'bin', 'velform');

  run(folder, velform, 'demo', '--out', 'demo');
  await checkWorkbench(folder, velform);
  run(folder, velform, 'report', 'demo/design.json', '--out', 'report.pdf');
  match(readFileSync(join(folder, 'report.pdf'), 'latin1'), /^%PDF/);
  run(folder, velform, 'export', 'demo/design.json', '--c', 'controller');
  run(folder, 'make', '-C', 'controller');
  for (const file of ['LICENSE', 'out/main/NOTICES.md', 'out/renderer/NOTICES.md']) {
    ok(existsSync(join(folder, 'lib/node_modules/velform', file)), `${file} is missing.`);
  }
  console.log(`From the ${name}: demo, --browser, report and export work.`);
}

try {
  console.log(`The machine's own Node is ${run(scratch, 'node', '--version').trim()}.`);
  const tarball = run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch).trim();
  await check('tarball', join(scratch, tarball));
  await check('repository', `git+${pathToFileURL(root).href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
