import { z } from 'zod';
import { call, job, noInput } from './call.ts';

export interface FolderListing {
  folder: string;
  parent: string | null;
  /** Only folders and projects are ever listed. */
  entries: { name: string; path: string; isProject: boolean }[];
}

export interface Example {
  key: string;
  title: string;
  description: string;
}

const path = z.string().min(1).max(4096);

export const projectApi = {
  /** Native dialogs; false if the user backs out. */
  createWithDialog: call(noInput).returns<boolean>(),
  openWithDialog: call(noInput).returns<boolean>(),
  /** Only where there are no native dialogs, as is `open` for a project that is not recent. */
  browse: call(z.strictObject({ folder: path.optional() })).returns<FolderListing>(),
  create: call(z.strictObject({ folder: path, name: z.string().trim().min(1) })).returns(),
  open: call(z.strictObject({ path })).returns(),
  close: call(noInput).returns(),
  forget: call(z.strictObject({ path })).returns(),
  examples: call(noInput).returns<Example[]>(),
  /** Computes an example as a new project, and opens it. */
  openExample: job('Computing the example', z.strictObject({ key: z.string() })).returns(),
};
