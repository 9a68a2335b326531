import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { InputError } from '../../shared/errors.ts';
import { packagePath } from '../files/places.ts';

export { packagePath };

/** In a checkout, builds what is stale. An installed package comes built, without the script. */
export function ensureBuilt(...parts: ('renderer' | 'main')[]): void {
  const script = packagePath('scripts', 'build.ts');
  if (!existsSync(script) || process.env.VELFORM_RENDERER) return;
  // stdout is kept for the address.
  const { status } = spawnSync(process.execPath, [script, ...parts], { stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new InputError('The workbench did not build. Mend the error above.');
}

/** Electron's binary, if it is already here. Importing `electron` would start a download. */
export function findElectron(): string | undefined {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('electron/package.json'));
    const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
    return existsSync(binary) ? binary : undefined;
  } catch {
    return undefined;
  }
}
