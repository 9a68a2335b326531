import { InputError } from '../../shared/errors.ts';
import type { DesignFile } from '../../shared/formats/design.ts';
import { writeOwnedFolder } from '../files/owned-folder.ts';
import type { CExport } from '../reports/c-export/c-export.ts';
import type { JobContext } from './context.ts';
import { requireCertified } from './verification.ts';

/** The controller as the files of a C project, in memory. A design that fails the check is refused. */
export async function generateC(
  design: DesignFile,
  prefix: string,
  context: JobContext,
): Promise<CExport> {
  requireCertified(design);
  return context.pool.run('cExport.build', { design, prefix }, context);
}

/** The same, written into a folder whole or not at all, and never over someone else's files. */
export async function exportC(
  design: DesignFile,
  folder: string,
  prefix: string,
  context: JobContext,
): Promise<CExport> {
  if (folder === '') throw new InputError('The export has no folder to go to. Name one.');
  const exported = await generateC(design, prefix, context);
  await writeOwnedFolder(folder, exported.files);
  return exported;
}
