import type { ReaderOptions } from '../../../shared/formats/log.ts';
import type { Preparation } from '../../../shared/formats/preparation.ts';
import { prepare, type Prepared, type Source } from '../../engine/data/prepare.ts';
import { readLog } from '../../logs/read-log.ts';

interface FilesToPrepare {
  files: { path: string; preparation: Preparation }[];
  reader: ReaderOptions;
  purpose?: 'training' | 'validation';
}

export async function prepareFiles({ files, reader, purpose }: FilesToPrepare): Promise<Prepared> {
  const sources: Source[] = [];
  const warnings: string[] = [];
  for (const { path, preparation } of files) {
    const { log, reading } = await readLog(path, reader);
    sources.push({ log, preparation });
    warnings.push(...reading.warnings.map((warning) => `${log.source}: ${warning}`));
  }
  const prepared = prepare(sources, purpose);
  return { ...prepared, warnings: [...warnings, ...prepared.warnings] };
}
