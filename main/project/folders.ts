import { type Dirent, statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { FolderListing } from '../../shared/api/project.ts';
import { isProjectPath, PROJECT_EXTENSION } from '../../shared/project/item.ts';
import { fileError } from '../files/files.ts';

export function withProjectExtension(path: string): string {
  return isProjectPath(path) ? path : `${path}.${PROJECT_EXTENSION}`;
}

function isFolder(entry: Dirent): boolean {
  if (!entry.isSymbolicLink()) return entry.isDirectory();
  try {
    return statSync(join(entry.parentPath, entry.name)).isDirectory();
  } catch {
    return false;
  }
}

/** A folder's visible folders and then its projects, for a host without native dialogs. */
export async function listFolder(folder: string): Promise<FolderListing> {
  const found = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    throw fileError('list', folder, error);
  });
  const entries = found
    .map((entry) => ({
      name: entry.name,
      path: join(folder, entry.name),
      isProject: !isFolder(entry),
    }))
    .filter(({ name, isProject }) => !name.startsWith('.') && (!isProject || isProjectPath(name)))
    .sort((a, b) => Number(a.isProject) - Number(b.isProject) || a.name.localeCompare(b.name));
  return { folder, parent: dirname(folder) === folder ? null : dirname(folder), entries };
}
