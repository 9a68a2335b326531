import { readdirSync, readFileSync } from 'node:fs';
import type { DesignFile } from '../../../shared/formats/design.ts';
import { loadDesign } from '../../engine/design/design.ts';
import type { TextFile } from '../../files/owned-folder.ts';
import { packagePath } from '../../files/places.ts';
import { dataSource } from './data.ts';
import { type Footprint, footprintOf } from './footprint.ts';
import { integrationPage } from './integration-page.ts';
import { renaming } from './prefix.ts';
import { recordingsHeader } from './recordings.ts';
import { sizesHeader, sizesOf } from './sizes.ts';
import { tablesOf } from './tables.ts';

export interface CExport {
  files: TextFile[];
  footprint: Footprint;
}

const resource = (path: string): string =>
  readFileSync(packagePath('resources', 'c', path), 'utf8');

/** The files that are the same for every design. */
function sourcePaths(): string[] {
  const inside = (folder: string): string[] =>
    readdirSync(packagePath('resources', 'c', folder))
      .filter((name) => /\.[ch]$/.test(name))
      .map((name) => `${folder}/${name}`);
  return ['Makefile', 'vf_controller.h', ...inside('src'), ...inside('host')];
}

/** The controller of a design that has passed `verifyDesign`, as the files of a C project. */
export function buildCExport(file: DesignFile, prefix: string): CExport {
  const rename = renaming(prefix);
  const design = loadDesign(file);
  const tables = tablesOf(design);
  const sizes = sizesOf(design, tables);
  const footprint = footprintOf(sizes);
  const files = [
    ...sourcePaths().map((path) => ({ path, text: rename(resource(path)) })),
    { path: 'README.md', text: integrationPage(rename(resource('README.md')), design, footprint) },
    { path: 'src/vf_sizes.h', text: sizesHeader(design, sizes, rename) },
    { path: 'src/vf_data.c', text: dataSource(design, tables, rename) },
    { path: 'host/vf_recordings.h', text: recordingsHeader(design, rename) },
  ];
  return { files: files.map(({ path, text }) => ({ path: rename(path), text })), footprint };
}
