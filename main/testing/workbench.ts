import { ApiClient } from '../../shared/api/client.ts';
import { Project } from '../project/project.ts';
import { Connection } from '../services/workbench/connection.ts';
import type { Dialogs } from '../services/workbench/dialogs.ts';
import { Workbench } from '../services/workbench/workbench.ts';
import { scratchFolder } from './paths.ts';

export interface TestWorkbench extends AsyncDisposable {
  api: ApiClient;
  workbench: Workbench;
  project: Project;
  path: (...names: string[]) => string;
  /** The handle of a file, as if the user had picked it. */
  pick: (path: string) => string;
}

/** A workbench with a new project, called through packed messages as a window calls it. */
export function testWorkbench(dialogs?: Dialogs): TestWorkbench {
  const folder = scratchFolder();
  process.env.VELFORM_HOME = folder.path('home');
  const workbench = new Workbench(dialogs);
  const project = Project.create(folder.path('test.velform'));
  workbench.session.adopt(project);
  let connection: Connection;
  const api = new ApiClient({
    send: (bytes) => connection.receive(bytes),
    listen: (receive) => (connection = new Connection(workbench, receive)),
  });
  return {
    api,
    workbench,
    project,
    path: folder.path,
    pick: (path) => workbench.session.files.grant(path).handle,
    async [Symbol.asyncDispose]() {
      await workbench.close();
      folder[Symbol.dispose]();
    },
  };
}
