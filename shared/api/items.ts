import { z } from 'zod';
import { type Item, MAX_NAME_LENGTH, MAX_NOTES_LENGTH } from '../project/item.ts';
import { call, itemId, oneItem } from './call.ts';
import { fileHandle, type OutFile } from './files.ts';

export const itemName = z.string().trim().min(1).max(MAX_NAME_LENGTH);

/** The kinds that go in and out as JSON files. */
export const DOCUMENT_KINDS = ['model', 'design', 'scenario'] as const;
export type DocumentKind = (typeof DOCUMENT_KINDS)[number];

export const itemsApi = {
  /** The settings that the item was made with. */
  settings: call(oneItem).returns<unknown>(),
  rename: call(oneItem.extend({ name: itemName })).returns(),
  setNotes: call(oneItem.extend({ notes: z.string().max(MAX_NOTES_LENGTH) })).returns(),
  duplicate: call(oneItem).returns<Item>(),
  /** Deletes the item with all that was made from it, and gives their ids. */
  delete: call(oneItem).returns<number[]>(),
  /** Undoes a delete, for as long as the project has stayed open. */
  restore: call(z.strictObject({ ids: z.array(itemId) })).returns(),
  exportJson: call(oneItem).returns<OutFile>(),
  importJson: call(
    z.strictObject({ kind: z.enum(DOCUMENT_KINDS), file: fileHandle }),
  ).returns<Item>(),
};
