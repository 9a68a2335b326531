import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

interface LockedPackage {
  version: string;
  license?: string;
  dev?: boolean;
}

function noticeOf(folder: string, { version, license }: LockedPackage): string {
  const name = folder.split('node_modules').at(-1)?.slice(1).replaceAll('\\', '/');
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|notice|copying)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  return [`## ${name ?? ''} - ${version} (${license ?? 'see below'})`, ...texts].join('\n\n');
}

/** The licence of every package that Velform runs on. The renderer's build lists its own. */
export function dependencyNotices(root: string): string {
  const lock = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8')) as {
    packages: Record<string, LockedPackage>;
  };
  const notices = Object.entries(lock.packages)
    .filter(([path, { dev }]) => path !== '' && !dev && existsSync(join(root, path)))
    .map(([path, locked]) => noticeOf(join(root, path), locked));
  return `${['# Licences of the packages that Velform runs on', ...notices].join('\n\n')}\n`;
}
