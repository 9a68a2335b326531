import { safeFileName } from '../../../shared/api/files.ts';
import type { Chart } from '../../../shared/charts/chart.ts';
import { naturalHeight } from '../../../shared/charts/layout.ts';
import { chartOptions, type Look } from '../../../shared/charts/options.ts';
import { chartToSvg, init } from '../../../shared/charts/svg.ts';
import { chartToCsv } from '../../../shared/charts/values.ts';
import { saveFile } from '../../api/files.ts';

const PICTURE_WIDTH = 960;
const PIXEL_RATIO = 2;
/** Tells a spreadsheet that the text is UTF-8, so that °C stays °C. */
const BYTE_ORDER_MARK = '\uFEFF';

function chartToPng(chart: Chart, look: Look): Uint8Array {
  const { width, height } = look;
  const drawing = init(document.createElement('div'), null, { width, height });
  try {
    drawing.setOption(chartOptions(chart, look));
    const base64 = drawing.getDataURL({ type: 'png', pixelRatio: PIXEL_RATIO }).split(',')[1];
    return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  } finally {
    drawing.dispose();
  }
}

const FORMATS = {
  png: chartToPng,
  svg: chartToSvg,
  csv: (chart: Chart) => BYTE_ORDER_MARK + chartToCsv(chart),
};

/** Pictures are zoomed as the screen is, but always light, since they are meant for documents. */
export function exportActions(
  shown: () => [Chart, Pick<Look, 'view' | 'hidden'>],
  whole: () => Chart | Promise<Chart>,
): { label: string; run: () => Promise<void> }[] {
  return Object.entries(FORMATS).map(([extension, render]) => ({
    label: `Save as ${extension.toUpperCase()}`,
    async run() {
      const [drawn, seen] = shown();
      const chart = extension === 'csv' ? await whole() : drawn;
      const size = { width: PICTURE_WIDTH, height: Math.round(1.3 * naturalHeight(chart)) + 100 };
      const content = render(chart, { ...seen, ...size, titled: true });
      return saveFile({ name: `${safeFileName(chart.title)}.${extension}`, content });
    },
  }));
}
