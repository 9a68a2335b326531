import { createHash } from 'node:crypto';

/** Of the parts, one after another. */
export function sha256(...parts: (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}

function withSortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** SHA-256 of a document's content: the same in a project and in a file, however that is laid out. */
export function fingerprint(document: object): string {
  return sha256(JSON.stringify(document, withSortedKeys));
}
