// The end-to-end tests drive Chromium, and the C export's tests compile what it writes.
import { spawnSync } from 'node:child_process';

/** @param {string} command */
const isInstalled = (command) => !spawnSync(command, ['--version']).error;

/** @param {string[]} args */
function aptGet(args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync('apt-get', ['-qq', ...args], { env, stdio: 'inherit' }).status === 0;
}

const missing = [
  ...(isInstalled(process.env.VELFORM_CHROMIUM ?? 'chromium')
    ? []
    : ['chromium', 'fonts-liberation']),
  ...(isInstalled('cc') ? [] : ['gcc', 'libc6-dev']),
  ...(isInstalled('make') ? [] : ['make']),
];

// Only where that needs no password, as in a container: a test run must not ask for one.
const isDone =
  missing.length === 0 ||
  (process.getuid?.() === 0 &&
    aptGet(['update']) &&
    aptGet(['install', '-y', '--no-install-recommends', ...missing]));

if (!isDone) {
  console.error(
    `The tests need tools that are missing. On Debian: sudo apt-get install ${missing.join(' ')}\n` +
      'VELFORM_CHROMIUM names a Chromium or Chrome that is installed elsewhere.',
  );
  process.exitCode = 1;
}
