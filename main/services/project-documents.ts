import { basename, extname } from 'node:path';
import { type OutFile, safeFileName } from '../../shared/api/files.ts';
import type { DocumentKind } from '../../shared/api/items.ts';
import { designSchema } from '../../shared/formats/design.ts';
import { toJsonText } from '../../shared/formats/parse.ts';
import { scenarioSchema } from '../../shared/formats/scenario.ts';
import type { Item } from '../../shared/project/item.ts';
import type { Project } from '../project/project.ts';
import { readDocument } from './documents.ts';
import { readModelFile } from './model-import.ts';

function documentOf(project: Project, { id, kind }: Item): object {
  if (kind === 'model') return project.load(id, kind).model;
  if (kind === 'scenario') return project.load(id, kind).scenario;
  return project.load(id, 'design').design;
}

/** A model, design or scenario as the JSON file that the commands take. */
export function exportDocument(project: Project, id: number): OutFile {
  const item = project.item(id);
  return {
    name: `${safeFileName(item.name)}.json`,
    content: toJsonText(documentOf(project, item)),
  };
}

export async function importDocument(
  project: Project,
  kind: DocumentKind,
  path: string,
): Promise<Item> {
  const file = basename(path);
  const name = basename(path, extname(path));
  const origin = { name, settings: { importedFrom: file }, summary: `Imported from ${file}` };
  if (kind === 'scenario') {
    const scenario = await readDocument(scenarioSchema, path);
    return project.save({ ...origin, kind, content: { scenario } });
  }
  if (kind === 'model') {
    const { model, warnings } = await readModelFile(path);
    const found = {
      seed: model.training?.seed,
      notes: warnings.join('\n'),
      level: warnings.length > 0 ? ('warn' as const) : undefined,
    };
    return project.save({ ...origin, ...found, kind, content: { model } });
  }
  // A design brings its model, so that it can be retuned like any other.
  const design = await readDocument(designSchema, path);
  const content = { model: design.model };
  return project.together(() => {
    const model = project.save({ ...origin, kind: 'model', name: `Model of ${name}`, content });
    return project.save({ ...origin, kind, content: { design }, parents: [model.id] });
  });
}
