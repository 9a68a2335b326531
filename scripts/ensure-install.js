// Lets every npm script work on a fresh clone. Runs on Node 20, before any dependency exists.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const installed = join(root, 'node_modules', '.package-lock.json');
const wanted = join(root, 'package-lock.json');

if (!existsSync(installed) || statSync(installed).mtimeMs < statSync(wanted).mtimeMs - 60_000) {
  console.error('Installing the dependencies; this happens once.');
  // The flags undo what an outer `npm install -g` or `npm pack --dry-run` leaves in the environment.
  const flags = '--include=dev --include=optional --global=false --dry-run=false';
  // stdin and stdout belong to the command that follows, so npm talks on stderr.
  const { status } = spawnSync(`npm ci ${flags}`, {
    cwd: root,
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  process.exitCode = status ?? 1;
}
