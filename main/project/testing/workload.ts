import { createHash } from 'node:crypto';
import { pack } from '../../../shared/binary.ts';
import type { Item } from '../../../shared/project/item.ts';
import type { Project } from '../project.ts';
import { type Migration, MIGRATIONS } from '../schema.ts';

export const ACTIVITIES = ['import', 'save', 'migration'] as const;
export type Activity = (typeof ACTIVITIES)[number];

/** One line of the busy workbench's output. */
export type Report =
  | { begun: Activity }
  | { saved: number; digest: string }
  | { migrated: number }
  | { failed: string };

export function digestOf(project: Project, { id, kind }: Item): string {
  return createHash('sha256')
    .update(pack(project.load(id, kind)))
    .digest('hex');
}

/** Moves every stored byte, as the worst of real migrations would. */
const rewriteEverything: Migration = (database) =>
  database.exec(`
    CREATE TABLE moved AS SELECT * FROM payload_parts;
    DELETE FROM payload_parts;
    INSERT INTO payload_parts SELECT * FROM moved;
    DROP TABLE moved;
  `);

/** The migrations of a Velform that is this many versions ahead. */
export function futureMigrations(ahead: number): Migration[] {
  return [...MIGRATIONS, ...Array.from({ length: ahead }, () => rewriteEverything)];
}
