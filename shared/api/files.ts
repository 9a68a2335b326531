import { z } from 'zod';
import { call } from './call.ts';

/** A file that the user chose. The renderer holds its handle and never names its path. */
export interface PickedFile {
  handle: string;
  name: string;
}

export const fileHandle = z.uuid();

const fileName = z
  .string()
  .max(255)
  .regex(/^(?!\.\.?$)[^/\\\0]+$/, 'it must be a bare file name');

const bytes = z.instanceof(Uint8Array);

const outFileSchema = z.strictObject({ name: fileName, content: z.union([z.string(), bytes]) });

/** A file for the user to save. Handlers return these; the renderer asks where they go. */
export interface OutFile {
  name: string;
  content: string | Uint8Array;
}

const filterSchema = z.strictObject({
  name: z.string(),
  /** Without their dots. */
  extensions: z.array(z.string()),
});
export type FileFilter = z.infer<typeof filterSchema>;

/** Makes any text, such as an item's name, into a file name that every system takes. */
export function safeFileName(text: string): string {
  const name = text.replace(/[\p{Cc}<>:"/\\|?*]+/gu, '-').slice(0, 80);
  return name.replace(/^[\s.-]+|[\s.-]+$/g, '') || 'untitled';
}

export const filesApi = {
  /** A native dialog; the list is empty if the user backs out. */
  pick: call(z.strictObject({ filter: filterSchema, multiple: z.boolean() })).returns<
    PickedFile[]
  >(),
  /** Sends a file in parts; the first has no handle yet. */
  upload: call(
    z.strictObject({ name: fileName, handle: fileHandle.optional(), bytes }),
  ).returns<PickedFile>(),
  /** Native dialogs, which give the place saved to, or `null` if the user backs out. */
  save: call(outFileSchema).returns<string | null>(),
  saveFolder: call(z.strictObject({ name: fileName, files: z.array(outFileSchema) })).returns<
    string | null
  >(),
};
