import { z } from 'zod';
import type { Progress } from '../progress.ts';
import type { ProjectState } from '../project/item.ts';
import { call, noInput } from './call.ts';

export const themeSchema = z.enum(['system', 'light', 'dark']);
export type ThemeChoice = z.infer<typeof themeSchema>;

export interface RecentProject {
  path: string;
  name: string;
}

export interface AppState {
  /** Without native dialogs, files are uploaded and downloaded. */
  nativeDialogs: boolean;
  theme: ThemeChoice;
  /** Newest first. */
  recent: RecentProject[];
  project: ProjectState | null;
}

export interface JobState extends Progress {
  id: number;
  title: string;
}

/** What a native menu leaves to the renderer. */
export type MenuCommand = 'new' | 'open' | 'close' | 'undo';

export const appApi = {
  state: call(noInput).returns<{ state: AppState; jobs: JobState[] }>(),
  setTheme: call(z.strictObject({ theme: themeSchema })).returns(),
  cancelJob: call(z.strictObject({ id: z.int() })).returns(),
};
