import type { FileFilter } from '../../../shared/api/files.ts';

/** A host's native dialogs. Each gives nothing if the user backs out. */
export interface Dialogs {
  openFiles(filter: FileFilter, multiple: boolean): Promise<string[]>;
  saveFile(defaultPath: string): Promise<string | undefined>;
  chooseFolder(): Promise<string | undefined>;
}
