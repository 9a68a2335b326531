import { BarChart, CustomChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TitleComponent,
} from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import type { Chart } from './chart.ts';
import { chartOptions, type Look } from './options.ts';

use([
  ...[BarChart, CustomChart, LineChart, ScatterChart, SVGRenderer],
  ...[GridComponent, LegendComponent, TitleComponent],
  ...[MarkAreaComponent, MarkLineComponent],
]);

/** ECharts' `init`, with every part that `chartOptions` needs. */
export { init };

/** Needs no DOM, so reports and commands use it too. */
export function chartToSvg(chart: Chart, look: Look): string {
  const { width, height } = look;
  const drawing = init(null, null, { renderer: 'svg', ssr: true, width, height });
  try {
    drawing.setOption(chartOptions(chart, look));
    return drawing.renderToSVGString();
  } finally {
    drawing.dispose();
  }
}
