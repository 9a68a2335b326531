import { InputError } from '../../../shared/errors.ts';
import { listed, quoted } from '../../../shared/wording.ts';
import { findColumn } from '../../engine/data/columns.ts';
import { extent } from '../../engine/data/statistics.ts';
import { splitTitle } from '../cells/titles.ts';
import { anyOf, isTimeName } from '../cells/words.ts';
import { requireTableFits } from '../limits.ts';
import { LineTally, type Notes } from '../notes.ts';
import { hasNumbers, pick, textAt, type ValueColumn } from '../table/columns.ts';
import type { Series } from '../time/series.ts';
import { badRowTest, findQualityColumns } from './quality.ts';
import type { TagMaker } from './values.ts';

const TAG_NAME = anyOf(
  '(?:tag|var|variable|point|item|signal|channel|sensor|param(?:eter)?|node|metric|field|messstelle)(?:name|id|index|path)? name',
);
const VALUE_NAME = anyOf(
  '(?:tag|var|raw|num(?:eric)?|real|float)?val(?:ue)? reading wert messwert valeur valor avg average',
);
const UNIT_NAME = anyOf('(?:eng(?:ineering)?)?units? uom eu einheit');
/** WinCC notes its own starts and stops as tags such as $RT_OFF$. */
const SYSTEM_TAG = /^\$RT_\w+\$$/;

/** A log with a row for each value. */
export interface LongLayout {
  tag: ValueColumn;
  values: ValueColumn[];
  quality: ValueColumn[];
  unit?: ValueColumn;
}

const named =
  (pattern: RegExp) =>
  ({ name }: ValueColumn): boolean =>
    pattern.test(name.replace(/[\s_-]/g, ''));

/** Whether a column of words names tags, rather than a mode or a batch that changes now and then. */
function takesTurns({ labels, texts }: ValueColumn, time: Float64Array, isAlone: boolean): boolean {
  if (!labels || texts.length < 3 || texts.length - 1 > labels.length / 2) return false;
  if (labels.filter(Boolean).length < 0.8 * labels.length) return false;
  let [turns, shared, travel] = [0, 0, 0];
  for (let i = 1; i < labels.length; i++) {
    travel += Math.abs(time[i] - time[i - 1]) || 0;
    if (labels[i] === labels[i - 1]) continue;
    turns++;
    if (time[i] === time[i - 1]) shared++;
  }
  const { min, max } = extent(time);
  return (
    shared > 0.3 * labels.length ||
    (isAlone && turns > 0.3 * labels.length) ||
    (turns < texts.length && travel > 1.4 * (max - min))
  );
}

/** The columns of a long log, or nothing if the log is wide. `columns` are those beside the time. */
export function findLongLayout(
  columns: ValueColumn[],
  time: Float64Array,
  notes: Notes,
): LongLayout | undefined {
  const { layout, tagColumn, valueColumn } = notes.given;
  if (layout === 'wide') return undefined;
  const isAsked = layout === 'long' || tagColumn !== undefined || valueColumn !== undefined;
  const given = (reference?: string): ValueColumn | undefined =>
    reference === undefined ? undefined : findColumn(columns, reference, 'It');
  const quality = findQualityColumns(columns, true, notes);
  const others = columns.filter((column) => !quality.includes(column) && !named(UNIT_NAME)(column));
  const words = others.filter(({ labels, values }) => labels && !hasNumbers(values));
  const numeric = others.filter(({ values, name }) => hasNumbers(values) && !isTimeName(name));
  const value = given(valueColumn) ?? numeric.find(named(VALUE_NAME));
  const tag =
    given(tagColumn) ??
    (value || isAsked ? [...words, ...others].find(named(TAG_NAME)) : undefined) ??
    words.find((column) => takesTurns(column, time, numeric.length === 1)) ??
    (isAsked ? words.at(0) : undefined);
  if (!tag && !isAsked) return undefined;
  if (!tag)
    throw new InputError(
      'No column holds the names of tags. Name one with --tag-column, or give --layout wide.',
    );
  const values = value ? [value] : numeric.filter((column) => column !== tag);
  return { tag, values, quality, unit: columns.find(named(UNIT_NAME)) };
}

function groupRows(tag: ValueColumn, lines: Float64Array, notes: Notes): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  const skipped = new LineTally();
  for (let row = 0; row < lines.length; row++) {
    const name = textAt(tag, row);
    const group = groups.get(name);
    if (group) group.push(row);
    else if (name === '' || SYSTEM_TAG.test(name)) skipped.add(lines[row]);
    else requireTableFits(1, groups.set(name, [row]).size);
  }
  if (skipped.count > 0)
    notes.warn(
      `Skipped ${skipped.describe()}: no tag is named there, or only a message of the system.`,
    );
  return groups;
}

/** One series for each tag. Without a time, each counts its own samples. */
export function longSeries(
  layout: LongLayout,
  time: Float64Array | undefined,
  lines: Float64Array,
  maker: TagMaker,
  notes: Notes,
): Series[] {
  const tests = layout.quality.map((column) => badRowTest(column, notes));
  return Array.from(groupRows(layout.tag, lines, notes), ([label, group]) => {
    const rows = Uint32Array.from(group);
    const ownLines = pick(lines, rows);
    const tags = layout.values.flatMap((column) => {
      const own = splitTitle(label);
      const name = layout.values.length > 1 ? `${own.name} ${column.name}` : own.name;
      const unit = own.unit || (layout.unit ? textAt(layout.unit, rows[0]) : column.unit);
      const { labels } = column;
      const part = {
        values: pick(column.values, rows),
        labels: labels && Uint16Array.from(rows, (row) => labels[row]),
      };
      return maker.make({ ...column, ...part, name, unit, title: label }, ownLines, (i) =>
        tests.some((isBad) => isBad(rows[i])),
      );
    });
    return { time: time ? pick(time, rows) : ownLines.map((_, i) => i), lines: ownLines, tags };
  });
}

export function reportLayout(
  { tag, values, quality, unit }: LongLayout,
  columns: ValueColumn[],
  notes: Notes,
): void {
  const names = (some: ValueColumn[]): string | undefined =>
    some.map(({ name }) => name).join(',') || undefined;
  notes.choose({
    layout: 'long',
    tagColumn: tag.name,
    valueColumn: names(values),
    qualityColumn: names(quality),
  });
  const used = [tag, unit, ...values, ...quality];
  const unused = columns.filter((column) => !used.includes(column) && column.title !== '');
  if (unused.length > 0)
    notes.warn(
      `Not used, in a log with a row for each value: ${listed(unused.map(({ name }) => quoted(name)))}.`,
    );
}
