import type { LogTag } from '../../../shared/formats/log.ts';
import { differences, extent, joined, quantile } from '../../engine/data/statistics.ts';
import { requireTableFits } from '../limits.ts';
import type { Notes } from '../notes.ts';
import type { Series } from './series.ts';

/** Stamps within this share of the fastest tag's interval belong to one scan. */
const SCAN_SHARE = 0.1;

/** Puts series on one time axis. A tag is missing in the rows at which it was not logged. */
export function mergeSeries(all: Series[], notes: Notes): { time: Float64Array; tags: LogTag[] } {
  if (all.length === 1) return all[0];
  const steps = all.map(({ time }) => differences(time)).filter(({ length }) => length > 0);
  // Never so wide that two samples of one tag could share a row.
  const widths = steps.map((own) => Math.min(SCAN_SHARE * quantile(own, 0.5), extent(own).min / 2));
  const scan = Math.min(1, ...widths);

  const stamps = joined(all.map(({ time }) => time));
  let [start, moved] = [-Infinity, 0];
  const time = stamps.sort().filter((t) => {
    const isNewScan = t - start >= scan;
    if (isNewScan) start = t;
    if (t !== start) moved++;
    return isNewScan;
  });
  if (moved > 0)
    notes.warn(
      `Tags stamped less than ${Number(scan.toPrecision(2))} s apart were put in one row.`,
    );
  requireTableFits(
    time.length,
    all.reduce((sum, { tags }) => sum + tags.length, 0),
  );

  const tags = all.flatMap((series) =>
    series.tags.map((tag) => {
      const values = new Float64Array(time.length).fill(NaN);
      let row = 0;
      for (let i = 0; i < series.time.length; i++) {
        while (time[row + 1] <= series.time[i]) row++;
        values[row] = tag.values[i];
      }
      return { ...tag, values };
    }),
  );
  return { time, tags };
}
