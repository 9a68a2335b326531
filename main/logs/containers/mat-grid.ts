import { InputError } from '../../../shared/errors.ts';
import { listed, quoted } from '../../../shared/wording.ts';
import { SAMPLE_TIME_NAME } from '../cells/words.ts';
import type { Grid, Row } from '../grid.ts';
import { requireTableFits } from '../limits.ts';
import { leafName, type MatArray, type MatVariables, readMatFile } from '../mat/mat-file.ts';
import type { Notes } from '../notes.ts';

/** An array whose longer side is time. */
interface Signals {
  path: string;
  array: MatArray;
  length: number;
  count: number;
}

function signalsIn(variables: MatVariables): Signals[] {
  return [...variables].flatMap(([path, array]) => {
    if (array.kind !== 'numbers' || array.values.length < 2) return [];
    const { rows, columns } = array;
    return { path, array, length: Math.max(rows, columns), count: Math.min(rows, columns) };
  });
}

/** The arrays of the length that holds most of the numbers. */
function mainArrays(all: Signals[]): Signals[] {
  const size = (group: Signals[]): number =>
    group.reduce((sum, { array }) => sum + array.values.length, 0);
  return (
    [...Map.groupBy(all, ({ length }) => length).values()]
      .sort((a, b) => size(b) - size(a))
      .at(0) ?? []
  );
}

function chooseArrays(all: Signals[], { given }: Notes): Signals[] {
  if (given.sheet === undefined) return mainArrays(all);
  return given.sheet.split(',').flatMap((part) => {
    const name = part.trim();
    const found = mainArrays(
      all.filter(
        ({ path }) => path === name || path.startsWith(`${name}.`) || leafName(path) === name,
      ),
    );
    if (found.length > 0) return found;
    throw new InputError(
      `It has no numeric array ${quoted(name)}. Give --sheet one of ${listed(
        all.map(({ path }) => path),
        30,
      )}.`,
    );
  });
}

/** A lone matrix has no names, unless a list of as many stands beside it. */
function titlesOf(chosen: Signals[], variables: MatVariables): string[] | undefined {
  if (chosen.length === 1 && chosen[0].count > 1) {
    const lists = [...variables].filter(([path]) => /name|label|head|col|tag/i.test(path));
    return lists
      .flatMap(([, value]) => (value.kind === 'text' ? [value.lines] : []))
      .find(({ length }) => length === chosen[0].count);
  }
  const isDistinct = new Set(chosen.map(({ path }) => leafName(path))).size === chosen.length;
  return chosen.flatMap(({ path, count }) => {
    const name = isDistinct || leafName(path) === 'time' ? leafName(path) : path;
    return count === 1 ? name : Array.from({ length: count }, (_, j) => `${name}${j + 1}`);
  });
}

function* rowsOf(chosen: Signals[], titles: string[] | undefined): Generator<Row> {
  if (titles) yield { line: 1, cells: titles };
  for (let k = 0; k < chosen[0].length; k++) {
    const cells: number[] = [];
    for (const { array, length, count } of chosen) {
      for (let j = 0; j < count; j++)
        cells.push(array.values[array.rows === length ? j * length + k : k * count + j]);
    }
    yield { line: k + (titles ? 2 : 1), cells };
  }
}

export function matGrid(bytes: Buffer, notes: Notes): Grid {
  const variables = readMatFile(bytes);
  const all = signalsIn(variables);
  const chosen = chooseArrays(all, notes);
  const skipped = [...variables].flatMap(([path, value]) =>
    value.kind === 'unreadable' ? `${path} is ${value.what}` : [],
  );
  if (chosen.length === 0) {
    const found = skipped.length > 0 ? ` (${listed(skipped)})` : '';
    throw new InputError(
      `It has no numeric vector or matrix${found}. Save the signals as plain arrays, for instance with table2array.`,
    );
  }
  if (chosen.some(({ length }) => length !== chosen[0].length)) {
    throw new InputError(
      'The chosen arrays differ in length. Give --sheet arrays that are equally long.',
    );
  }
  requireTableFits(
    chosen[0].length,
    chosen.reduce((sum, { count }) => sum + count, 0),
  );
  const others = all.filter((signals) => !chosen.includes(signals)).map(({ path }) => path);
  if (others.length > 0)
    notes.warn(`These arrays were not read: ${listed(others)}. Choose them with --sheet.`);
  if (skipped.length > 0) notes.warn(`Only real numeric arrays are read, and ${listed(skipped)}.`);
  notes.choose({ sheet: chosen.map(({ path }) => path).join(',') });

  const step = [...variables].find(([path]) => SAMPLE_TIME_NAME.test(leafName(path)))?.[1];
  const [stated = NaN] = step?.kind === 'numbers' && step.values.length === 1 ? step.values : [];
  const titles = titlesOf(chosen, variables);
  return {
    format: 'mat',
    sheets: all.map(({ path }) => path),
    lineCount: chosen[0].length,
    statedSampleTime: stated > 0 && stated < Infinity ? stated : undefined,
    rows: () => rowsOf(chosen, titles),
  };
}
