import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..', '..');

export const fixturePath = (name: string): string => join(ROOT, 'fixtures', name);

/** Other people's data sets are not part of the project; tests that need them skip without them. */
const PUBLIC_DATA = process.env.VELFORM_DATA ?? join(ROOT, '..', 'shared', 'data');

export const hasPublicData = existsSync(PUBLIC_DATA);
export const NO_PUBLIC_DATA = 'The public data sets are absent; set VELFORM_DATA to their folder.';
export const publicDataPath = (name: string): string => join(PUBLIC_DATA, name);

/** A new folder, for `using`, which removes it at the end of the scope. */
export function scratchFolder(): Disposable & { path: (...names: string[]) => string } {
  const folder = mkdtempSync(join(tmpdir(), 'velform-'));
  return {
    path: (...names) => join(folder, ...names),
    [Symbol.dispose]: () => rmSync(folder, { recursive: true, force: true }),
  };
}
