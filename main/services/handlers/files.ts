import { join } from 'node:path';
import { filesApi, type OutFile } from '../../../shared/api/files.ts';
import { ensureFolder, writeWhole } from '../../files/files.ts';
import { unusedPath } from '../../files/places.ts';
import { implement } from '../workbench/area.ts';

async function write(path: string, content: OutFile['content']): Promise<void> {
  await writeWhole(path, Buffer.from(content));
}

export const handlers = implement(filesApi, {
  async pick({ filter, multiple }, { session, files }) {
    const paths = await session.requireDialogs().openFiles(filter, multiple);
    return paths.map((path) => files.grant(path));
  },

  upload: ({ name, bytes, handle }, { files }) => files.upload(name, bytes, handle),

  async save({ name, content }, { session }) {
    const path = await session.requireDialogs().saveFile(name);
    if (path === undefined) return null;
    await write(path, content);
    return path;
  },

  async saveFolder({ name, files }, { session }) {
    const parent = await session.requireDialogs().chooseFolder();
    if (parent === undefined) return null;
    // A new folder, because the dialog did not ask whether anything may be replaced.
    const folder = unusedPath(join(parent, name), '');
    await ensureFolder(folder);
    for (const file of files) await write(join(folder, file.name), file.content);
    return folder;
  },
});
