import type { z } from 'zod';
import { parseJsonFormat, toJsonText } from '../../shared/formats/parse.ts';
import { LIMITS } from '../../shared/limits.ts';
import { readBytes, requireWritable, writeWhole } from '../files/files.ts';

/** Reads a JSON file in one of the formats of `shared/formats`. */
export async function readDocument<T>(schema: z.ZodType<T>, path: string): Promise<T> {
  const bytes = await readBytes(path, LIMITS.jsonBytes);
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  return parseJsonFormat(schema, bytes.toString(isUtf16 ? 'utf16le' : 'utf8'), path);
}

export async function writeDocument(path: string, document: unknown): Promise<void> {
  await writeWhole(path, toJsonText(document));
}

export { requireWritable, writeWhole as writeOutput };
