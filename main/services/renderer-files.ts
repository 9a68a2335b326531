import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, join, relative, sep } from 'node:path';
import { packagePath } from '../files/places.ts';

const CONTENT_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** Inline styles are how the components and KaTeX work; `blob:` shows a report's preview. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self' data:",
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  'frame-src blob:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export interface ServedFile {
  body: Buffer<ArrayBuffer>;
  headers: Record<string, string>;
}

export function rendererFolder(): string {
  return process.env.VELFORM_RENDERER ?? packagePath('out', 'renderer');
}

function* filesUnder(folder: string): Generator<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) yield* filesUnder(join(folder, entry.name));
    else if (entry.isFile()) yield join(folder, entry.name);
  }
}

/** The renderer's build. A URL is only ever looked up in a list of its files, never made a path. */
export class RendererFiles {
  readonly #paths = new Map<string, string>();

  constructor(folder = rendererFolder()) {
    for (const path of filesUnder(folder)) {
      this.#paths.set(`/${relative(folder, path).replaceAll(sep, '/')}`, path);
    }
  }

  async find(urlPath: string): Promise<ServedFile | undefined> {
    const path = this.#paths.get(urlPath === '/' ? '/index.html' : urlPath);
    const body = path && (await readFile(path).catch(() => undefined));
    if (!body) return undefined;
    const headers = {
      'Content-Type': CONTENT_TYPES[extname(path)] ?? 'application/octet-stream',
      'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      'Cross-Origin-Resource-Policy': 'same-origin',
      'X-Content-Type-Options': 'nosniff',
      'Referrer-Policy': 'no-referrer',
      'Cache-Control': 'no-store',
    };
    return { body, headers };
  }
}
