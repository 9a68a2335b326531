import type { z } from 'zod';
import { InputError, messageOf } from '../errors.ts';

function keyPath(path: readonly PropertyKey[]): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .replace(/^\./, '');
}

function plainWords(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== 'invalid_type') return undefined;
  if (issue.input === undefined) return 'it is missing';
  return issue.expected === 'number' ? 'it must be a finite number' : undefined;
}

/** Checks a value against a format. `source` names it in the error, such as a file's name. */
export function parseFormat<T>(schema: z.ZodType<T>, value: unknown, source: string): T {
  const result = schema.safeParse(value, { error: plainWords });
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  const place = path.length > 0 ? ` at "${keyPath(path)}"` : '';
  throw new InputError(`${source} is wrong${place}: ${message}. Correct it and try again.`);
}

export function parseJson(text: string, source: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new InputError(
      `${source} is not valid JSON (${messageOf(error)}). ` +
        'Check its commas, quotes and brackets; NaN and Infinity are not allowed.',
    );
  }
}

export function parseJsonFormat<T>(schema: z.ZodType<T>, text: string, source: string): T {
  return parseFormat(schema, parseJson(text, source), source);
}

/** Indented JSON with each list of numbers on one line, so that a matrix reads as a matrix. */
export function toJsonText(value: unknown): string {
  const numberList = /\[\n\s*((?:(?:-?\d[\d.e+-]*|null),?\n\s*)+)\]/g;
  const text = JSON.stringify(value, null, 1);
  return `${text.replace(numberList, (_, items: string) => `[${items.trim().replace(/\n\s*/g, ' ')}]`)}\n`;
}
