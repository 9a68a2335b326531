import { expect, test } from 'vitest';
import { tagLabel } from '../../shared/units.ts';
import { hasPublicData, NO_PUBLIC_DATA, publicDataPath } from '../testing/paths.ts';
import { readLog } from './read-log.ts';

// Rows, the last time, and one tag's first value, last value and missing values, read off the files.
test.for([
  ['exports/wincc-archive.csv', 66, 327, 'Tag7', 1936, 5106, 0],
  ['exports/pi-single-tag.csv', 46_414, 15_810_900, 'column 2', 43.25, 39.16999817, 60],
  ['exports/flexim-logger.txt', 3194, 3193, 'MEASURE [m3/h]', 122.76, 151.24, 0],
  ['exports/labview.lvm', 16_384, 16_383 * 0.000977, 'm_2 [m/s^2]', 0.24444, 0.263686, 0],
  ['plants/steamgen.mat', 9600, 28_797, 'column 6', 320.082389, 246.871292, 0],
  ['plants/tclab.xlsx', 1499, 1800.8, 'column 3', 18.377322, 44.330401, 0],
  ['plants/tclab-day1.txt', 3599, 3563.294092, 'Temperature 1 [degC]', 22.8, 63.5, 0],
  ['plants/exchanger.dat', 4000, 3999, 'column 3', 98.6281, 95.5231, 0],
])('reads %s', async ([file, rows, end, label, first, last, missing], { skip }) => {
  skip(!hasPublicData, NO_PUBLIC_DATA);
  const { time, tags } = (await readLog(publicDataPath(file))).log;
  const { values } = tags.find((tag) => tagLabel(tag) === label);
  expect([time.length, values.filter(Number.isNaN).length]).toEqual([rows, missing]);
  expect([time.at(-1), values[0], values.at(-1)]).toEqual(
    [end, first, last].map((value) => expect.closeTo(value, 5)),
  );
});
