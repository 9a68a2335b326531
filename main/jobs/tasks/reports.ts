import type { ReportFormat, ReportOptions, SectionName } from '../../../shared/formats/report.ts';
import { composeReport } from '../../reports/design-report/design-report.ts';
import type { Dossier } from '../../reports/design-report/dossier.ts';
import { toHtml } from '../../reports/document/html.ts';

export interface RenderedReport {
  title: string;
  content: string | Uint8Array;
  /** The chosen sections that had nothing to show. */
  empty: SectionName[];
  warnings: string[];
}

/** Loads what `render` will need, which takes about as long as the rendering. */
export async function warmUp(format: ReportFormat): Promise<void> {
  if (format === 'pdf') await import('../../reports/document/pdf.ts');
}

export async function render(order: {
  dossier: Dossier;
  options: ReportOptions;
  format: ReportFormat;
}): Promise<RenderedReport> {
  const { document, empty } = composeReport(order.dossier, order.options, new Date());
  const { title } = document;
  if (order.format === 'html') return { title, content: toHtml(document), empty, warnings: [] };
  const { fontWarnings, toPdf } = await import('../../reports/document/pdf.ts');
  return { title, content: await toPdf(document), empty, warnings: fontWarnings(document) };
}
