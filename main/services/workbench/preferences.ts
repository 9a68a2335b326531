import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { themeSchema } from '../../../shared/api/app.ts';
import { settingsFolder } from '../../files/places.ts';

const preferencesSchema = z.looseObject({
  theme: themeSchema.catch('system'),
  /** Paths of projects, newest first. */
  recent: z.array(z.string()).catch([]),
});

export type Preferences = z.infer<typeof preferencesSchema>;

const preferencesPath = (): string => join(settingsFolder(), 'preferences.json');

// Preferences are a convenience: no failure to read or keep them may stop the user's work.

export function readPreferences(): Preferences {
  try {
    return preferencesSchema.parse(JSON.parse(readFileSync(preferencesPath(), 'utf8')));
  } catch {
    return preferencesSchema.parse({});
  }
}

export function writePreferences(preferences: Preferences): void {
  try {
    mkdirSync(dirname(preferencesPath()), { recursive: true });
    writeFileAtomic.sync(preferencesPath(), JSON.stringify(preferences, null, 2));
  } catch {
    // They hold until Velform ends.
  }
}
