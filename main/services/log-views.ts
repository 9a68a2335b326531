import type { ImportPreview, LogSummary, TrendLine } from '../../shared/api/data.ts';
import type { Range } from '../../shared/charts/chart.ts';
import type { Log, LogTag } from '../../shared/formats/log.ts';
import { findColumn } from '../engine/data/columns.ts';

import { suggestRoles } from '../engine/data/roles.ts';
import { countWhere, extent } from '../engine/data/statistics.ts';
import { inView, type Trend, trendOf } from '../engine/data/trend.ts';
import { describeLog } from '../logs/describe.ts';
import type { Inspection } from '../logs/read-log.ts';

const PREVIEW_ROWS = 6;

export function summarise(log: Log): LogSummary {
  return {
    description: describeLog(log),
    hasTime: log.hasTime,
    end: log.time[log.time.length - 1],
    tags: log.tags.map(({ values, ...column }) => ({
      ...column,
      ...extent(values),
      missing: countWhere(values, Number.isNaN),
    })),
    suggestedRoles: suggestRoles(log.tags),
  };
}

export function previewOf({ log, ...found }: Inspection): ImportPreview {
  if (!log) return { ...found, rows: [] };
  const rows = Array.from(log.time.subarray(0, PREVIEW_ROWS), (time, k) => [
    time,
    ...log.tags.map(({ values }) => values[k]),
  ]);
  return { ...found, summary: summarise(log), rows };
}

/** Kept for as long as the project keeps their log in memory. */
const trends = new WeakMap<LogTag, Trend>();

/** Thinning the tags in view here is quicker than copying them to a worker would be. */
export function trendsOf(log: Log, names: string[], view?: Range | 'every sample'): TrendLine[] {
  return names.map((name) => {
    const tag = findColumn(log.tags, name, log.source);
    if (view === 'every sample') return { name: tag.name, x: log.time, y: tag.values };
    const trend = trends.get(tag) ?? trendOf(log.time, tag.values);
    trends.set(tag, trend);
    const { time, values } = inView(trend, view);
    return { name: tag.name, x: time, y: values };
  });
}
