import type { DesignFile } from '../../../shared/formats/design.ts';
import { buildCExport, type CExport } from '../../reports/c-export/c-export.ts';

/** The design must have passed the independent check. */
export function build({ design, prefix }: { design: DesignFile; prefix: string }): CExport {
  return buildCExport(design, prefix);
}
