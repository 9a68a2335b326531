import { InputError } from '../../../shared/errors.ts';
import type { Rows } from '../../../shared/formats/common.ts';
import { leafName, type MatArray, type MatValue, type MatVariables } from '../mat/mat-file.ts';

/** `A_tilde`, `Atilde` and `At` are one name, and so are `u_min` and `uMin`. `D` is not `d`. */
function keyOf(name: string): string {
  return name === 'D'
    ? name
    : name
        .toLowerCase()
        .replace(/[\s_]/g, '')
        .replace(/til(?:de)?/, 't');
}

/** The arrays that describe a model, under whichever of their usual names they were saved. */
export class ModelVariables {
  readonly #byKey: Map<string, [string, MatValue][]>;

  constructor(variables: MatVariables) {
    this.#byKey = Map.groupBy(variables, ([path]) => keyOf(leafName(path)));
  }

  has(...names: string[]): boolean {
    return this.#find(names) !== undefined;
  }

  text(...names: string[]): string[] | undefined {
    const found = this.#find(names);
    if (!found) return undefined;
    if (found[1].kind === 'text') return found[1].lines;
    throw new InputError(
      `"${found[0]}" is not plain text. Save it as char, or as a cell array with cellstr.`,
    );
  }

  array(...names: string[]): MatArray | undefined {
    const found = this.#find(names);
    if (!found) return undefined;
    const [path, value] = found;
    if (value.kind === 'numbers') return value;
    throw new InputError(
      `"${path}" is ${value.kind === 'text' ? 'text' : value.what}. Save it as a real numeric array.`,
    );
  }

  /** A vector fits as a row or a column: which it is follows from the size that is needed. */
  matrix(names: string[], rows: number, columns: number): Rows | undefined {
    const array = this.array(...names);
    if (!array) return undefined;
    const isVector = Math.min(array.rows, array.columns) <= 1 && Math.min(rows, columns) <= 1;
    if (
      array.values.length !== rows * columns ||
      (array.rows !== rows && !isVector && rows * columns > 0)
    ) {
      throw new InputError(
        `"${names[0]}" is ${array.rows}×${array.columns}, but the other arrays need it to be ${rows}×${columns}. ` +
          'Check that it belongs to this model and is not transposed.',
      );
    }
    if (!array.values.every(Number.isFinite)) {
      throw new InputError(`"${names[0]}" holds NaN or Inf. Save the model with finite weights.`);
    }
    return Array.from({ length: rows }, (_, i) =>
      Array.from({ length: columns }, (_, j) => array.values[j * rows + i]),
    );
  }

  vector(names: string[], length: number): number[] | undefined {
    return this.matrix(names, 1, length)?.[0];
  }

  #find(names: string[]): [string, MatValue] | undefined {
    const found = names.map((name) => this.#byKey.get(keyOf(name))).find(Boolean) ?? [];
    const exact = found.filter(([path]) => names.includes(leafName(path)));
    const best = exact.length > 0 ? exact : found;
    if (best.length < 2) return best.at(0);
    throw new InputError(
      `It holds both "${best[0][0]}" and "${best[1][0]}". Save one model in a file of its own.`,
    );
  }
}

const isNumber = (item: unknown): item is number => typeof item === 'number';
const isText = (item: unknown): item is string => typeof item === 'string';

function valueOfJson(value: unknown): MatValue {
  const items: unknown[] = Array.isArray(value) ? value : [value];
  if (items.length > 0 && items.every(isText)) return { kind: 'text', lines: items };
  const rows = items.map((item): unknown[] => (Array.isArray(item) ? item : [item]));
  const columns = rows.at(0)?.length ?? 0;
  if (!rows.every((row) => row.length === columns && row.every(isNumber))) {
    return { kind: 'unreadable', what: 'no list of equally long rows of numbers' };
  }
  const values = new Float64Array(rows.length * columns).map((_, k) =>
    Number(rows[k % rows.length][Math.floor(k / rows.length)]),
  );
  return { kind: 'numbers', rows: rows.length, columns, values };
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Bare arrays in JSON, as MATLAB's jsonencode or Python's json write them, at most one object deep. */
export function variablesOfJson(json: Record<string, unknown>): MatVariables {
  const entries = Object.entries(json).flatMap(([key, value]): [string, unknown][] =>
    isRecord(value)
      ? Object.entries(value).map(([field, inner]) => [`${key}.${field}`, inner])
      : [[key, value]],
  );
  return new Map(entries.map(([path, value]) => [path, valueOfJson(value)]));
}
