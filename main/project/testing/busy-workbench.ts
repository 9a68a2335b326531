// usage: busy-workbench.ts PROJECT    Imports, saves and migrates until it is killed or fails.
import { writeSync } from 'node:fs';
import { messageOf } from '../../../shared/errors.ts';
import type { Item } from '../../../shared/project/item.ts';
import { ignoreProgress } from '../../../shared/progress.ts';
import { Workbench } from '../../services/workbench/workbench.ts';
import { fixturePath } from '../../testing/paths.ts';
import { Project } from '../project.ts';
import { digestOf, futureMigrations, type Report } from './workload.ts';

const path = process.argv[2];
const workbench = new Workbench();
const { session } = workbench;

/** Unbuffered, so that whatever is acknowledged is heard. */
const tell = (report: Report): number => writeSync(1, `${JSON.stringify(report)}\n`);

async function saveBy(project: Project, call: string, file: string, input: object): Promise<void> {
  const { handle } = session.files.grant(fixturePath(file));
  const caller = { controller: new AbortController(), report: ignoreProgress, emit: () => 0 };
  const item = (await workbench.call(call, { ...input, file: handle }, caller)) as Item;
  tell({ saved: item.id, digest: digestOf(project, item) });
}

async function work(): Promise<never> {
  let project = Project.create(path);
  for (let ahead = 1; ; ahead++) {
    session.adopt(project);
    tell({ begun: 'import' });
    await saveBy(project, 'data.import', 'ph-log.csv', { reader: {} });
    tell({ begun: 'save' });
    for (let i = 0; i < 4; i++) {
      await saveBy(project, 'items.importJson', 'ph-design.json', { kind: 'design' });
    }
    session.closeProject();
    tell({ begun: 'migration' });
    project = Project.open(path, { migrations: futureMigrations(ahead) });
    tell({ migrated: ahead });
  }
}

// Past a limit on file size, a write must fail as it does on a full disk, and not end the process.
process.on('SIGXFSZ', () => undefined);
await work().catch((error: unknown) => tell({ failed: messageOf(error) }));
await workbench.close();
