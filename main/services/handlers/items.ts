import { itemsApi } from '../../../shared/api/items.ts';
import { exportDocument, importDocument } from '../project-documents.ts';
import { implement } from '../workbench/area.ts';

export const handlers = implement(itemsApi, {
  settings: ({ id }, { project }) => project.settings(id),
  rename: ({ id, name }, { project }) => project.describe(id, { name }),
  setNotes: ({ id, notes }, { project }) => project.describe(id, { notes }),
  duplicate: ({ id }, { project }) => project.duplicate(id),
  delete: ({ id }, { project }) => project.delete(id),
  restore: ({ ids }, { project }) => project.restore(ids),
  exportJson: ({ id }, { project }) => exportDocument(project, id),
  importJson: ({ kind, file }, { project, files }) =>
    importDocument(project, kind, files.pathOf(file)),
});
